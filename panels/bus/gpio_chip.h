/* What gpio_chip.c needs of each libgpiod back end. */
#ifndef GLCDD_PANELS_BUS_GPIO_CHIP_H
#define GLCDD_PANELS_BUS_GPIO_CHIP_H

#include "panels/bus/gpio.h"

#define GPIO_CONSUMER "glcdd"
#define GPIO_NAME_SIZE 32

struct gpiod_chip;

struct gpio_chip_info {
	char label[GPIO_NAME_SIZE];
	int line_count;
};

/* NULL with errno set when `path` cannot be opened as a chip. */
struct gpiod_chip *gpio_chip_open(const char *path, struct gpio_chip_info *info);
void gpio_chip_close(struct gpiod_chip *chip);
/* True if the line is in use; `user` is then its user's name, which may be empty. */
bool gpio_chip_line_user(struct gpiod_chip *chip, int line, char user[GPIO_NAME_SIZE]);
/* As gpio_request(). The result takes over `chip`; NULL, with errno set, leaves it open. */
struct gpio_lines *gpio_chip_claim(struct gpiod_chip *chip, const int *lines, int count,
				   enum gpio_mode mode, uint32_t levels);

#endif
