/* The name of a locale, which must be installed. */
#include "daemon/config/reader.h"

#include <ctype.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* "de-de" and "de_DE.iso88591" both become "de_DE.UTF-8", since all text here is UTF-8. */
static bool spell_as_the_system(const char *text, char name[LOCALE_NAME_SIZE])
{
	const char *variant = strchrnul(text, '@');
	int length = (int)strcspn(text, ".@");

	if (!length || text[strspn(text, LETTERS "0123456789_-.@")] ||
	    snprintf(name, LOCALE_NAME_SIZE, "%.*s.UTF-8%s", length, text, variant) >=
		    LOCALE_NAME_SIZE)
		return false;

	int language = (int)strcspn(name, "_-.");

	for (int i = 0; i < length; i++) {
		if (i == language)
			name[i] = '_';
		else
			name[i] = (char)(i < language ? tolower(name[i]) : toupper(name[i]));
	}
	return true;
}

static void check_installed(struct reader *reader, const char *key, struct locale_config *config)
{
	locale_t locale = newlocale(LC_TIME_MASK | LC_NUMERIC_MASK, config->name, (locale_t)0);

	if (locale) {
		config->writes_comma = *nl_langinfo_l(RADIXCHAR, locale) == ',';
		freelocale(locale);
	} else if (!strchr(config->name, '_')) {
		reader_fail(reader, key, "expected a language and a country, such as de_DE");
	} else {
		reader_fail(
			reader, key,
			"the locale %s is not installed; install the package locales, tick it in "
			"`sudo dpkg-reconfigure locales`, and restart glcdd",
			config->name);
	}
}

void read_locale(struct reader *reader, const char *key, struct locale_config *config)
{
	static const char *const plain[] = { "C", "C.UTF-8", "C.utf8", "POSIX", NULL };
	const char *text = read_value(reader, key);

	snprintf(config->name, sizeof(config->name), "C");
	if (!text || find_word(text, plain) >= 0)
		return;
	if (spell_as_the_system(text, config->name))
		check_installed(reader, key, config);
	else
		reader_fail(reader, key, "expected a language and a country, such as de_DE");
}
