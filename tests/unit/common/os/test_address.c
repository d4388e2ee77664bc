#include "common/frame.h"
#include "common/os/address.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static union address client_address(const char *text)
{
	struct endpoint endpoint = { 0 };
	struct failure failure;

	assert_true(endpoint_add_address(&endpoint, text, &failure));
	return endpoint.addresses[0];
}

static void prefixes_cover_their_peers_and_no_others(void **state)
{
	static const struct {
		const char *allow, *client_address;
		bool allowed;
	} cases[] = {
		{ NULL, "127.9.9.9:1", true },
		{ NULL, "[::1]:1", true },
		{ NULL, "[::ffff:127.0.0.1]:1", true },
		{ NULL, "192.0.2.1:1", false },
		{ "192.0.2.0/25", "192.0.2.127:1", true },
		{ "192.0.2.0/25", "192.0.2.128:1", false },
		{ "192.0.2.0/25", "[::ffff:192.0.2.1]:1", true },
		{ "192.0.2.0/25", "127.0.0.1:1", false },
		{ "192.0.2.7", "192.0.2.6:1", false },
		{ "0.0.0.0/0", "[2001:db8::1]:1", false },
		{ "2001:db8::/33", "[2001:db8:7fff::1]:1", true },
		{ "2001:db8::/33", "[2001:db8:8000::1]:1", false },
		{ "Any", "[2001:db8::1]:1", true },
		{ "any", "192.0.2.1:1", true },
		{ "localhost", "[::1]:1", true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		union address address = client_address(cases[i].client_address);
		struct endpoint endpoint = { 0 };
		struct failure failure;

		assert_true(!cases[i].allow ||
			    endpoint_add_prefix(&endpoint, cases[i].allow, &failure));
		if (endpoint_allows(&endpoint, &address) != cases[i].allowed)
			fail_msg("case %zu", i);
	}
}

static void addresses_print_as_they_are_written(void **state)
{
	static const char *const texts[] = { "192.0.2.1:7327", "[2001:db8::1]:65535" };
	char text[ADDRESS_TEXT_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		union address address = client_address(texts[i]);

		assert_string_equal(address_format(&address, text), texts[i]);
	}
}

static void bad_addresses_are_refused(void **state)
{
	static const char *const texts[] = { "",      "0",	"65536",   "127.0.0.1", "pi:7327",
					     "[::1]", "[::1:1", "1.2.3:4", ":-1" };
	struct endpoint endpoint = { 0 };
	struct failure failure;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		assert_false(endpoint_add_address(&endpoint, texts[i], &failure));
}

static void a_star_is_ipv6_only_where_allow_has_a_use_for_it(void **state)
{
	static const struct {
		const char *listen, *allow[2], *last_address;
	} cases[] = {
		{ "*:80", { "192.0.2.5" }, "0.0.0.0:80" },
		{ "*:80", { "localhost", "192.0.2.0/24" }, "[::1]:80" },
		{ "*:80", { "192.0.2.5", "2001:db8::5" }, "[::]:80" },
		{ "*:80", { "any" }, "[::]:80" },
		{ "[::]:80", { "192.0.2.5" }, "[::]:80" },
	};
	char text[ADDRESS_TEXT_SIZE];
	struct failure failure;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct endpoint endpoint = { 0 };

		assert_true(endpoint_add_address(&endpoint, cases[i].listen, &failure));
		for (int k = 0; k < 2 && cases[i].allow[k]; k++)
			assert_true(endpoint_add_prefix(&endpoint, cases[i].allow[k], &failure));
		endpoint_shun_ipv6(&endpoint);
		assert_string_equal(
			address_format(&endpoint.addresses[endpoint.address_count - 1], text),
			cases[i].last_address);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(prefixes_cover_their_peers_and_no_others),
		cmocka_unit_test(addresses_print_as_they_are_written),
		cmocka_unit_test(bad_addresses_are_refused),
		cmocka_unit_test(a_star_is_ipv6_only_where_allow_has_a_use_for_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
