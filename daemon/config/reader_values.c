/* The values that have a form of their own: numbers, sizes, lines and addresses. */
#include "daemon/config/reader.h"

#include <grp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define DAY_MS (24 * 3600000)

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, " \t");
}

static bool parse_quantity(const char *text, const struct quantity *quantity, int *value)
{
	static const struct unit bare[] = { { "", 1 }, { NULL, 0 } };
	double scaled;
	const struct unit *unit = quantity_read(text, strlen(text),
						quantity->units ? quantity->units : bare, &scaled);

	if (!unit || scaled < quantity->min || scaled > quantity->max)
		return false;
	/* 8.192 may mean thousands, so only a larger unit may have a fraction. */
	if (unit->factor == 1 && (strpbrk(text, ".,") || scaled != floor(scaled)))
		return false;
	*value = (int)lround(scaled);
	return true;
}

bool read_quantity(struct reader *reader, const char *key, int *value, struct quantity quantity)
{
	const char *text = read_value(reader, key);

	if (!text)
		return false;
	if (quantity.zero && (strcasecmp(text, quantity.zero) == 0 ||
			      (reader_says_off(quantity.zero) && reader_says_off(text))))
		*value = 0;
	else if (parse_quantity(text, &quantity, value))
		return true;
	else if (quantity.expected)
		reader_fail(reader, key, "expected %s", quantity.expected);
	else
		reader_fail(reader, key, "expected a whole number from %d to %d", quantity.min,
			    quantity.max);
	return !reader->failed;
}

bool read_int(struct reader *reader, const char *key, int *value, int min, int max)
{
	return read_quantity(reader, key, value, (struct quantity){ .min = min, .max = max });
}

bool read_percent(struct reader *reader, const char *key, int *value, int min, int max)
{
	static const struct unit units[] = { { "", 1 }, { "%", 1 }, { NULL, 0 } };

	return read_quantity(reader, key, value,
			     (struct quantity){ .min = min, .max = max, .units = units });
}

bool read_level(struct reader *reader, const char *key, int *percent)
{
	const char *text = read_value(reader, key);

	if (text && !level_read(text, strlen(text), 100, percent))
		reader_fail(reader, key, "expected on, off or a number from 0 to 100");
	return text && !reader->failed;
}

bool read_hertz(struct reader *reader, const char *key, int *value)
{
	static const struct unit units[] = { { "", 1 },	    { "hz", 1 },	{ "khz", 1000 },
					     { "k", 1000 }, { "mhz", 1000000 }, { "m", 1000000 },
					     { NULL, 0 } };

	return read_quantity(
		reader, key, value,
		(struct quantity){ 1, 100000000,
				   "auto, or a frequency such as 2457600 or 2.4576 MHz", "auto",
				   units });
}

bool read_duration(struct reader *reader, const char *key, int *milliseconds)
{
	const char *text = read_value(reader, key);
	double time = 0;

	if (!text)
		return false;
	if (reader_says_off(text) ||
	    (duration_read(text, strlen(text), &time) && time >= 1 && time <= DAY_MS))
		*milliseconds = (int)lround(time);
	else
		reader_fail(reader, key,
			    "expected off, or a time up to a day such as 5, 0.5 or 2 min");
	return !reader->failed;
}

static const char *parse_coordinate(const char *text, int *value)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || number < -100000 || number > 100000)
		return NULL;
	*value = (int)number;
	return skip_blanks(end);
}

static bool parse_pair(const char *text, const char *const *separators, int *first, int *second)
{
	text = parse_coordinate(text, first);
	for (; text && *separators; separators++) {
		if (strncasecmp(text, *separators, strlen(*separators)) == 0) {
			text = parse_coordinate(text + strlen(*separators), second);
			return text && !*text;
		}
	}
	return false;
}

bool read_size(struct reader *reader, const char *key, int *width, int *height)
{
	static const char *const separators[] = { "x", "\u00d7", "*", NULL };
	const char *text = read_value(reader, key);
	int across, down;

	if (!text)
		return false;
	if (!parse_pair(text, separators, &across, &down) || across < 1 || down < 1) {
		reader_fail(reader, key, "expected width x height in pixels, such as 240x64");
		return false;
	}
	if (across > FRAME_MAX_WIDTH || down > FRAME_MAX_HEIGHT) {
		reader_fail(reader, key, "the limit is %dx%d", FRAME_MAX_WIDTH, FRAME_MAX_HEIGHT);
		return false;
	}
	*width = across;
	*height = down;
	return true;
}

bool read_point(struct reader *reader, const char *key, int *x, int *y)
{
	static const char *const separators[] = { ",", NULL };
	const char *text = read_value(reader, key);

	if (text && !parse_pair(text, separators, x, y))
		reader_fail(reader, key, "expected x,y in pixels, such as 0,32");
	return text != NULL;
}

bool read_mode(struct reader *reader, const char *key, mode_t *mode)
{
	const char *text = read_value(reader, key);

	if (!text)
		return false;

	unsigned long bits = strtoul(text, NULL, 8);

	if (text[strspn(text, "01234567")] || strlen(text) < 3 || bits > 0777)
		reader_fail(reader, key, "expected permissions in octal, such as 0620");
	*mode = (mode_t)bits;
	return true;
}

bool read_group(struct reader *reader, const char *key, gid_t *group)
{
	const char *text = read_value(reader, key);
	const struct group *known = text ? getgrnam(text) : NULL;

	if (known)
		*group = known->gr_gid;
	else if (text && !text[strspn(text, DIGITS)] && strlen(text) < 10)
		*group = (gid_t)strtoul(text, NULL, 10);
	else if (text)
		reader_fail(reader, key, "there is no such group; create it with groupadd");
	return text != NULL;
}

static const char *skip_gpio_prefix(const char *word)
{
	size_t length = strncasecmp(word, "gpio", 4) == 0  ? 4
			: strncasecmp(word, "bcm", 3) == 0 ? 3
							   : 0;

	return word + length + (length && (word[length] == '_' || word[length] == '-'));
}

static int claim_line(struct reader *reader, const char *key, const char *word)
{
	const char *digits = skip_gpio_prefix(word);
	long line = strtol(digits, NULL, 10);

	if (!*digits || digits[strspn(digits, DIGITS)] || line >= CONFIG_MAX_LINES) {
		reader_fail(reader, key, "\"%s\" is not a GPIO number, such as 17 or GPIO17", word);
		return GPIO_NO_LINE;
	}

	const struct entry *user = reader->gpio_users[line];

	if (user)
		reader_fail(reader, key,
			    "GPIO%ld is already used by \"%s\" on line %d; choose another", line,
			    user->key, user->line);
	reader->gpio_users[line] = section_find(reader->section, key);
	return (int)line;
}

int read_lines(struct reader *reader, const char *key, int *lines, int min, int max, bool gaps)
{
	char words[2 * GPIO_MAX_LINES][WORD_SIZE];
	int word_count = read_words(reader, key, words, ARRAY_SIZE(words));
	int count = 0;

	for (int i = 0; i < word_count; i++) {
		bool gap = gaps && (strcmp(words[i], "-") == 0 || reader_says_off(words[i]));

		if (*words[i] && !*skip_gpio_prefix(words[i]) && i + 1 < word_count)
			continue; /* "GPIO 17" */

		int line = gap ? GPIO_NO_LINE : claim_line(reader, key, words[i]);

		if (count < max)
			lines[count] = line;
		count++;
	}
	if (word_count > 0 && (count < min || count > max))
		reader_fail(reader, key, "expected %s%d GPIO number%s, and found %d",
			    min == max ? "" : "at most ", max, max == 1 ? "" : "s", count);
	return min_int(count, max);
}

void read_endpoint(struct reader *reader, struct endpoint *endpoint, const char *example)
{
	char words[ENDPOINT_MAX_PREFIXES][WORD_SIZE];
	struct failure failure;

	reader_require(reader, "listen", example);
	for (int i = 0, count = read_words(reader, "listen", words, ARRAY_SIZE(words)); i < count;
	     i++)
		if (!endpoint_add_address(endpoint, words[i], &failure))
			reader_fail(reader, "listen", "%s", failure.text);
	for (int i = 0, count = read_words(reader, "allow", words, ARRAY_SIZE(words)); i < count;
	     i++)
		if (!endpoint_add_prefix(endpoint, words[i], &failure))
			reader_fail(reader, "allow", "%s", failure.text);
	endpoint_shun_ipv6(endpoint);

	if (!reader->failed && !endpoint->prefix_count && !endpoint_is_loopback(endpoint)) {
		reader_fail(reader, "listen",
			    "other machines can reach this address, so say who may connect: "
			    "allow = 192.168.1.0/24, or allow = any");
		reader->only_missing = true;
	}
}
