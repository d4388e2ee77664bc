/* What a case can expect, but for pictures. */
#include "tests/runner/run.h"

#include <inttypes.h>
#include <string.h>

static void show_bytes(struct run *run, const char *label, const struct capture *bytes)
{
	capture_printf(&run->details, "%s\"", label);
	for (size_t i = 0; i < bytes->length; i++) {
		int byte = bytes->bytes[i];

		if (byte == '\n' || byte == '\r' || byte == '\\')
			capture_printf(&run->details, "\\%c",
				       byte == '\n'   ? 'n'
				       : byte == '\r' ? 'r'
						      : byte);
		else if (byte < ' ' || byte > '~')
			capture_printf(&run->details, "\\x%02x", byte);
		else
			capture_printf(&run->details, "%c", byte);
	}
	capture_printf(&run->details, "\"\n");
}

static bool expect_reply(struct run *run)
{
	struct capture *replies = &run_current_client(run)->fake.replies;

	if (!case_take_text(&run->cursor, &run->text, &run->failure))
		return false;
	if (capture_equal(replies, &run->text)) {
		capture_clear(replies);
		return true;
	}
	show_bytes(run, "expected ", &run->text);
	show_bytes(run, "got      ", replies);
	return failed(&run->failure, "the replies differ");
}

static bool expect_entry(struct run *run, const struct capture *entries, size_t *matched)
{
	const char *all = capture_text(entries), *rest = all + *matched;

	if (!case_take_text(&run->cursor, &run->text, &run->failure))
		return false;
	if (run->bytewise && entries == &run->fake.trace)
		return true;
	if (run->text.length) {
		const char *found = strstr(rest, capture_text(&run->text));

		if (found) {
			*matched = found - all + run->text.length;
			return true;
		}
	} else if (!*rest || (rest > all && rest[-1] != '\n' && !strchr(rest, '\n')[1])) {
		return true;
	}
	capture_printf(&run->details, "%s", *rest ? rest : "(nothing)\n");
	return failed(&run->failure, "after the previous match there is only this");
}

static bool expect_log(struct run *run)
{
	return expect_entry(run, &run->fake.log, &run->log_matched);
}

static bool expect_trace(struct run *run)
{
	return expect_entry(run, &run->fake.trace, &run->trace_matched);
}

static bool expect_number(struct run *run, int64_t actual)
{
	int wanted;

	return case_take_number(&run->cursor, &wanted) &&
	       (actual == wanted ||
		failed(&run->failure, "expected %d, got %" PRId64, wanted, actual));
}

static bool expect_ignored(struct run *run)
{
	if (expect_number(run, run->fake.screen.ignored))
		return true;
	capture_printf(&run->details, "%s", capture_text(&run->fake.trace));
	return false;
}

static bool expect_beeps(struct run *run)
{
	return expect_number(run, run->fake.beeps) &&
	       (!*run->cursor || expect_number(run, run->fake.beep_ms));
}

static bool expect_backlight(struct run *run)
{
	return expect_number(run, run->fake.backlight);
}

static bool expect_contrast(struct run *run)
{
	return expect_number(run, run->fake.contrast);
}

static bool expect_pins(struct run *run)
{
	return expect_number(run, run->fake.pins);
}

static bool expect_saves(struct run *run)
{
	return expect_number(run, run->fake.saves);
}

static bool expect_rejections(struct run *run)
{
	return expect_number(run, run->fake.rejections);
}

static bool expect_idle(struct run *run)
{
	return run->fake.next_tick == TICK_NEVER ||
	       failed(&run->failure, "a tick is due in %" PRId64 " ms",
		      run->fake.next_tick - run->fake.now_ms);
}

static bool expect_busy(struct run *run)
{
	return run->fake.next_tick != TICK_NEVER || failed(&run->failure, "no tick is pending");
}

const struct directive run_expectations[] = {
	{ "picture", "X,Y, then indented rows of # . ?", run_expect_picture, true },
	{ "text", "X,Y [pitch=N] [leading=N] [scale=N] [inverse] \"TEXT\"", run_expect_text, true },
	{ "blank", "[X,Y WxH]", run_expect_blank, false },
	{ "dark", "[X,Y WxH]", run_expect_dark, false },
	{ "count", "N [X,Y WxH]", run_expect_count, false },
	{ "same", "NAME [X,Y WxH]", run_expect_same, false },
	{ "different", "NAME [X,Y WxH]", run_expect_different, false },
	{ "reply", "TEXT", expect_reply, false },
	{ "log", "TEXT", expect_log, false },
	{ "trace", "TEXT", expect_trace, false },
	{ "ignored", "N", expect_ignored, false },
	{ "beeps", "N [MS]", expect_beeps, false },
	{ "backlight", "N", expect_backlight, false },
	{ "contrast", "N", expect_contrast, false },
	{ "pins", "N", expect_pins, false },
	{ "saves", "N", expect_saves, false },
	{ "rejections", "N", expect_rejections, false },
	{ "idle", "", expect_idle, false },
	{ "busy", "", expect_busy, false },
	{ 0 },
};
