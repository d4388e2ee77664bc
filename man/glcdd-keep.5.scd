glcdd-keep(5)

# NAME

glcdd-keep - the file that carries a display over a restart

# DESCRIPTION

With *keep = yes* in [daemon] of *glcdd.conf*(5), the daemon saves what it shows
in the file *keep* in its state folder, by default /var/lib/glcdd. At the next
start these are there again:

- the values, with their *expire* times, and the histories of the plots;
- the page, and which screen lies on top;
- all that each *term* and *draw* screen holds, with its live items, formulas,
  rules and knobs. *keep = no* in a [screen] leaves that screen out.

A formula's result is worked out afresh, unless the formula uses *same*. Screens
of the other command sets start as after a power cycle, as their hosts expect.
Alerts are not kept, and nor is anything that belongs to a connection. To forget
everything, stop the daemon and delete the file.

# WHICH SCREENS COME BACK

A screen comes back if it still has the same name, command set, size and layout.
So a changed layout file wins over the kept picture, while the values and
histories stay. The same rule decides whether a screen keeps what it shows at a
reload that changes its fonts or options. After a change of *font*, live items
take the new font, while text that is already drawn stays as it is. A screen with
a *timeout* starts hidden, unless it has a layout.

A screen that comes back does not run its layout again, so the layout's *set*,
*page*, *alert* and *beep* are not repeated, and what a script has cleared stays
cleared. To run it by hand, give it to *glcdctl send*. A layout that could not
run whole, for instance because there were too many values, is run again at the
next reload or start.

A layout's *expire* holds for as long as the layout has that line, and ends when
the line is deleted. If *unset* has removed it, the next reload or start puts it
back. A time that a script has given in its place stays until the layout changes.

# WHEN IT IS WRITTEN

The file is written at a clean stop, and otherwise ten minutes after the first
change that it lacks. That spares an SD card, and a power cut loses at most those
ten minutes of changes. A new file takes the old one's place only once it is whole.

For a value with an *expire* time or a history, every *set* is a change, even one
that repeats its text. The passing of time is not a change, and nor is a page
that *every* turns. So if nothing at all is set for a day and then the power
fails, the histories have a gap for that day.

A folder that is full or read-only gives one log line, and the daemon runs on and
tries again. Only one daemon can keep its display in a state folder; a second is
refused when it starts or reloads.

A file that the daemon cannot use is never written over. One that is damaged, or
of a later version, is renamed to keep.damaged at once. One that cannot be read
is renamed just before the first save. Each rename is logged. A reload that turns
*keep* on, or changes *state_dir*, restores nothing, and the next save replaces a
good file that lies there.

# TIME

A value's age counts the time that the daemon was away, so old data does not show
as fresh. In a history that time is a gap.

A Raspberry Pi has no clock that runs while it is off. If it starts with a time
before that of the file, every value that can expire counts as expired, and the
histories go on where they stopped. If its clock is set forward after the start,
the kept values grow that much older; the gap in the histories is then too short.

# FORMAT

This is version 2, which is written from glcdd 1.2 on. Every release reads all
earlier versions, which are described at the end. There are four kinds of item:

number
	A whole number becomes twice itself if it is at least 0, and otherwise
	minus twice itself less 1.
	That is written seven bits to a byte, the lowest first, with bit 7 set in
	every byte but the last. So 63 is 7Eh, and 150 is ACh 02h.

bytes, text
	A number, and that many bytes. Text holds no NUL.

real
	The 64 bits of an IEEE 754 double, as a number.

moment
	A number: milliseconds on the monotonic clock of the run that wrote the file.

Below, an item is a number unless it is called something else, and a switch is 0
or 1.

## The file

. The text "glcdd keep", and the version.
. When it was written: in milliseconds since 1970, and as a moment.
. The body, as bytes.
. The CRC-32, as zlib works it out, of all that comes before.

The body has the page's name as text, the record of the values as bytes, and
then screens up to its end. A screen is:

. Its name and its command set's, as texts; then its width and height.
. Its place in the stack, from 1 at the bottom. 0 means that it was hidden, or
  had never been raised.
. The CRC-32 of its layout as UTF-8 with LF line ends, or 0.
. Its record, as bytes.

## The record of the values

Entries, up to its end. Each is:

. The name, as text; then its *expire* time in milliseconds, or 0.
. Who gave that time, or turned it off: 0 nobody, 1 a client, 2 a layout.
. A switch for whether it has been set. If so, its text follows as bytes, and
  then the moment at which it was last set.
. Its histories, and then 0.

A history is as it was at its value's last change:

. Its columns, from 1 to 1024, and the milliseconds of each.
. The moment at which the newest column starts.
. How many milliseconds of that column have been averaged, and for how many of
  those the value was a number.
. A real for each column, the oldest first. Not-a-number is a gap.

## The record of a draw screen

It starts with the picture beneath the live items, as bytes: rows from the top,
each padded to whole bytes, with bit 7 leftmost and 1 dark. The count of the live
items follows, and then each, from the lowest up:

. Its pen: 0 white, 1 black, 2 invert.
. Its font's name as text, which is empty for the screen's first font, and the
  size, or 0. The first font also stands in for one that is gone.
. Its *align*: 0 left, 1 centre, 2 right; then 0 top, 1 middle, 2 bottom.
. Its *fit*: 0 wrap, 1 scroll, 2 shrink.
. The name of its *when*, as text, which is empty for none.
. The command that made it, as bytes. That command is run again.

Rules and knobs count as items. Three kinds of item have more:

chart
	The count of its samples, and that many reals, the oldest first.

marquee
	The moment at which it started to move.

label
	The 32-bit FNV-1a hash of its text, and the moment at which that text started
	to scroll.

The count of the screen's formulas follows the items, and then the name and the
expression of each, as texts.

## The record of a term screen

Rows and columns count from 0.

. How many columns and rows it has.
. Seven switches: the option *wrap*; the modes ?7, ?6 and ?25; whether the cursor
  is an underline; the mode ?5; whether the alternate screen shows.
. The first row of the scrolling region, and the row after its last.
. Three cursors: the present one, and those saved on the main and the alternate
  screen.
. The count of the tab stops, and the column of each.
. The rows of the screen that shows, from the top, and then those of the other.
  A row is the count of its columns in use, and the cells that fill them.

A cursor is its row; its column, which is past the last if the next character
wraps; a switch for whether a command has moved it since the last character or
newline; and whether a newline waits to scroll. That last is 0 for no, 1 if
moving the cursor cancels it, and 2 if nothing does.

A cell is its Unicode code point, or 0, and the sum of its attributes: 1 bold, 2
underline, 4 inverse, 8 blink, 16 concealed, 32 struck through, 64 two columns
wide. With 128, a background colour follows as 65536 x red + 256 x green + blue,
and then 0 if that counts as dark beside the text's colour, 1 if as light, or 2
if the text has no colour. With 256, a count of combining marks follows, and the
code point of each.

*glcdd-term*(7) says what is lost if a new font gives fewer columns or rows.

## Version 1

glcdd 1.1 wrote it. A value does not say who gave its *expire* time. A *draw*
screen has no formulas, nor their count, and its items have no *when*. A label
has three more numbers, which are passed over.

# SEE ALSO

*glcdd*(8), *glcdd.conf*(5), *glcdd-draw*(7), *glcdd-term*(7)
