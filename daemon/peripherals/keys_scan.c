#include "daemon/peripherals/keys_scan.h"

#include "common/clock.h"

/* Several time constants of a 50 kohm pull-up and a keypad's ribbon. */
#define SETTLE_NS (20 * NS_PER_US)

static uint32_t all_of(const struct line_list *list)
{
	return (UINT64_C(1) << list->count) - 1;
}

static bool claim(struct gpio_lines **request, const char *chip, const struct line_list *list,
		  enum gpio_mode mode, struct failure *failure)
{
	if (list->count == 0)
		return true;
	*request = gpio_request(chip, list->lines, list->count, mode, 0, failure);
	return *request != NULL;
}

bool key_scanner_init(struct key_scanner *scanner, const struct keys_config *config,
		      const char *chip, struct failure *failure)
{
	*scanner = (struct key_scanner){ .config = config, .rows_low = true };
	if (config->buttons.count + config->rows.count * config->columns.count > config->count)
		return failed(failure, "there are more switches than keys; the limit is %d",
			      KEYS_MAX);
	if ((config->rows.count == 0) != (config->columns.count == 0))
		return failed(failure, "a matrix needs both rows and columns");
	/* Open drain: two keys on one column join two rows, and neither may then drive high. */
	return claim(&scanner->buttons, chip, &config->buttons, GPIO_WATCHED_INPUT, failure) &&
	       claim(&scanner->columns, chip, &config->columns, GPIO_WATCHED_INPUT, failure) &&
	       claim(&scanner->rows, chip, &config->rows, GPIO_OPEN_DRAIN, failure);
}

void key_scanner_finish(struct key_scanner *scanner)
{
	if (scanner->rows) {
		/* A Pi keeps driving a released line. If this fails, low rows do no harm. */
		(void)gpio_set(scanner->rows, all_of(&scanner->config->rows));
		gpio_release(scanner->rows);
	}
	if (scanner->columns)
		gpio_release(scanner->columns);
	if (scanner->buttons)
		gpio_release(scanner->buttons);
	*scanner = (struct key_scanner){ 0 };
}

static bool read_low(struct gpio_lines *request, const struct line_list *list, uint32_t *low)
{
	uint32_t levels;

	if (!gpio_get(request, &levels))
		return false;
	*low = ~levels & all_of(list);
	return true;
}

static bool pull_rows_low(struct key_scanner *scanner, uint32_t rows)
{
	uint32_t all = all_of(&scanner->config->rows);

	scanner->rows_low = false;
	if (!gpio_set(scanner->rows, all & ~rows))
		return false;
	scanner->rows_low = rows == all;
	for (int64_t settled = clock_now() + SETTLE_NS; clock_now() < settled;)
		continue;
	return true;
}

/* Without diodes, three corners of a rectangle make the fourth look closed too. */
static uint32_t doubtful_columns(const uint32_t *closed, int rows, int row)
{
	uint32_t doubtful = 0;

	for (int other = 0; other < rows; other++)
		if (other != row && __builtin_popcount(closed[row] & closed[other]) > 1)
			doubtful |= closed[row] & closed[other];
	return doubtful;
}

static bool read_matrix(struct key_scanner *scanner, struct key_reading *reading)
{
	const struct keys_config *config = scanner->config;
	int rows = config->rows.count;
	uint32_t any, closed[GPIO_MAX_LINES];

	if (!(scanner->rows_low || pull_rows_low(scanner, all_of(&config->rows))) ||
	    !read_low(scanner->columns, &config->columns, &any))
		return false;
	reading->matrix_busy = any != 0;
	if (!any)
		return true;
	for (int row = 0; row < rows; row++)
		if (!pull_rows_low(scanner, UINT32_C(1) << row) ||
		    !read_low(scanner->columns, &config->columns, &closed[row]))
			return false;
	for (int row = 0; row < rows; row++) {
		int first = config->buttons.count + row * config->columns.count;

		reading->closed |= (uint64_t)closed[row] << first;
		reading->doubtful |= (uint64_t)doubtful_columns(closed, rows, row) << first;
	}
	return pull_rows_low(scanner, all_of(&config->rows));
}

bool key_scanner_read(struct key_scanner *scanner, struct key_reading *reading)
{
	uint32_t buttons = 0;

	if (scanner->buttons && !read_low(scanner->buttons, &scanner->config->buttons, &buttons))
		return false;
	*reading = (struct key_reading){ .closed = buttons };
	return !scanner->rows || read_matrix(scanner, reading);
}
