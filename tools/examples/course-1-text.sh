#!/bin/sh
# Exercise 1: text at a given place, on the 128x64 panel of course.conf.
#
#   sh course-1-text.sh >/run/glcdd/draw

# A character takes 6x8 pixels, so column 3 of row 1 starts at x = 18, y = 8.
cat <<END
defaults
clear
text 18 8 Hello, T6963C
align centre
font builtin 16
text 64 24 128 x 64
font
align right
text 128 56 keypad and clock
defaults
END
