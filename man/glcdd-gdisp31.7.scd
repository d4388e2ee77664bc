glcdd-gdisp31(7)

# NAME

glcdd-gdisp31 - the command set of the GDISP31 graphic display card

# SYNOPSIS

```
[screen card]
commands = gdisp31
```

# DESCRIPTION

GDISP31 is Duane Becker's controller card for a 256x128 LCD. A *gdisp31* screen
of *glcdd*(8) takes all 29 commands of version 3.1. The screen is always
256x128, and has no options beyond those that every screen has; see
*glcdd.conf*(5).

A command is one case-sensitive letter and then its arguments. Each
argument is one binary byte. There are no separators, line endings or replies.
A byte that starts no command is skipped, as is a command with an invalid
argument; *glcdctl trace* shows each with the reason.

Dots are counted from the bottom left: _x_ is 0 to 255 and _y_ is 0 to 127.
Rows and columns of text are counted from 0 at the top left.

The pages and pointers belong to the screen, and outlast connections. A
half-sent command belongs to its connection, and ends with it. On a FIFO or a
pty it waits for the next writer.

# MODES AND PAGES

Mode 0 has graphics page 0 and text pages 0 and 1. A dot is dark where either
the text or the graphics is. Mode 1 has graphics pages 0 and 1, and no text
page. Commands change the _edited_ page, which need not be the one shown.

*Z* _mode_
	Enter mode 0, or mode 1 for any other value. Page 0 of each kind is then
	edited and shown, and the text pointer is at the top left. Graphics page 0
	keeps its picture; all other pages are cleared.

*D* _pages_
	Choose what is shown, as a sum: 8 shows graphics, 4 takes them from page
	1, 2 shows text, and 1 takes it from page 1. Bits for pages that the mode
	lacks do nothing.

*E* _pages_
	Choose what is edited, as a sum: 2 for graphics page 1, and 1 for text
	page 1. Bits for pages that the mode lacks do nothing.

*S*
	Edit the other page and show the other page: of text in mode 0, of
	graphics in mode 1. The text pointer stays.

*W*
	Wipe the edited graphics page.

*I*
	Return to the state at power-on: mode 0, blank pages and user symbols, no
	saved cursor, both text pointers at the top left, and graphic text spaced
	6 by 8.

To recover from any unfinished command, send 4096 bytes of 80h and then *I*.

# TEXT PAGES

A text page has 16 rows of 32 cells, each 8x8 dots. Codes 20h to 7Eh are ASCII,
and A1h to DFh are the katakana of JIS X 0201. All others, CR and LF among
them, are blank cells.

*T* _count_ _code_...
	Write _count_ characters at the text pointer; 0 means 256. The pointer
	wraps to the next row, and from the last cell to the first. In mode 1 the
	characters are read and dropped.

*P* _row_ _column_
	Move the text pointer.

*H*
	Move the text pointer to the top left.

*C*
	Clear the edited text page, and do as *H*.

# DRAWING

*O* _dark_ _x_ _y_
	Darken a dot, or clear it if _dark_ is 0.

*L* _x1_ _y1_ _x2_ _y2_
	Draw a line, with both its ends.

*F* _x1_ _y1_ _x2_ _y2_
	Draw a fat line: the line, and a copy one dot to each side. The copies are
	left and right of a line that is taller than wide, and otherwise above and
	below.

*N* _dash_ _x1_ _y1_ _x2_ _y2_
	Draw a line with dashes and gaps that are _dash_ dots long, measured along
	the line. It starts with a whole dash, its last dot is always drawn, and
	the gaps are left as they were. The line is solid if _dash_ is 0 or above
	15, or if it has fewer than 3 dots, or no more than _dash_.

*U* _x_ _y_ _x_ _y_...
	Join each point to the one before. A point with _y_ above 127 ends the
	command, and is not drawn.

*B* _mode_ _x1_ _y1_ _x2_ _y2_
	Draw a box between any two opposite corners. Mode 0 darkens its outline
	and 1 clears it; 2 darkens its area, 3 clears it and 4 inverts it.

*e* _erase_ _x_ _y_ _rx_ _ry_
	Draw the outline of an ellipse with radii _rx_ and _ry_, or clear it if
	_erase_ is not 0. One radius of 0 gives a line, and two a dot. Nothing is
	drawn unless all of it fits on the page.

*K* _x_ _y_
	Save eight dots, and darken them as a cursor: an X of 5x5 without its
	middle. Only the latest cursor is saved. With _y_ above 127, none is
	drawn and the saved one is forgotten.

*R*
	Put back the dots that *K* saved, even after *W*.

*V* _mode_ _x1_ _x2_ _y1_ _y2_ _data_...
	Draw a picture in byte columns _x1_ to _x2_ (0 to 31, of 8 dots each) and
	rows _y1_ to _y2_. The data is (_x2_ - _x1_ + 1) \* (_y2_ - _y1_ + 1)
	bytes, from left to right and from the bottom row up. Bit 7 is leftmost
	and 1 is dark. _mode_ is a sum: 1 inverts the data, and 2 makes it opaque;
	without 2, only its dark dots are drawn. *glcdctl image* makes this
	command from a picture file.

# SYMBOLS

A symbol is 8x8 dots. Symbols 0 to 15 are the user's, and the rest are listed
under *BUILT-IN SYMBOLS*. One placed at _x_,_y_ reaches from _x_-3 to _x_+4, and
from _y_-3 to _y_+4. It is cropped at the edges of the page.

*G* _symbol_ _opaque_ _inverse_ _x_ _y_
	Draw a symbol. If _inverse_ is not 0, it is first inverted. Then, if
	_opaque_ is 0, only its dark dots are drawn. With _y_ above 127 nothing is.

*Q* _symbol_ _opaque_ _inverse_ _x_ _y_
	As *G*, at twice the size: it reaches from -7 to +8.

*M* _symbol_ _d1_ ... _d8_
	Make a user symbol from eight rows, the top one first. Bit 7 is leftmost.
	A _symbol_ above 15 is ignored, with its rows.

*Y* _symbol_ _x_ _y_
	Yank the dots that *G* would cover on the edited graphics page into a user
	symbol. Dots off the page are blank. With _y_ above 127 they all are.

*X* _source_ _target_
	XOR any symbol into user symbol _target_ modulo 16. XOR with itself clears
	a symbol, and XOR into a clear one copies.

# GRAPHIC TEXT

Graphic text is a string of symbols drawn on the edited graphics page, in either
mode. It has a pointer of its own, on a grid of 256 / _width_ columns and
128 / _height_ rows, both rounded down.

*z* _width_ _height_
	Set the spacing, in dots, and move the pointer to the top left. A _height_
	above 128 counts as 128. The symbols keep their size.

*p* _row_ _column_
	Move the pointer. A value past the grid means its last row or column.

*t* _count_ _symbol_...
	Draw the dark dots of _count_ symbols; 0 means 256. Each is placed at
	_x_ = 3 + _column_ \* _width_, _y_ = 123 - _row_ \* _height_. The pointer
	wraps as that of *T* does.

# ALARM

*A*
	Sound the *[buzzer]* of *glcdd.conf*(5) for a quarter of a second. The next
	command does not wait for it, and another *A* does not lengthen it.

# BUILT-IN SYMBOLS

Codes are hexadecimal. Each entry names consecutive symbols, from its code up.
The sheet of their pictures is in docs/gdisp31.md.

*10*
	camel, deer, dog, female, male, fish, ostrich, smiley

*18*
	anchor, boat ramp, buoy, shipwreck, clubs, diamonds, hearts, spades

*20* to *7E*
	ASCII, 5 dots wide and centred on _x_

*7F*
	"no" sign

*80*
	barn, church, courthouse, house, school, shelter, battery, capacitor

*88*
	computer, diskette, power plug, coffee cup, goblet, arches, knife and spoon,
	picnic table

*90*
	micro, ohm, pi, sigma, eyeglasses, hospital, red cross, medical staff

*98*
	compact disc, musical note, barbell, bed, bowling, bridge, camera, bank

*A0*
	small checks that start dark, and light; big checks that start dark, and
	light; door, envelope, handgun, ladder

*A8*
	recycling, shirt, shopping, toxic, window, mountain, pine tree, tent

*B0*
	plus or minus, half, quarter, <<, <=, >=, >>, approximately

*B8*
	degrees, divide, dot, identical, integral, square root, times, check mark

*C0*
	arrows: east, north-east, north, north-west, west, south-west, south,
	south-east

*C8*
	triangles, in the same eight directions

*D0*
	up and down, left and right, right turn, left turn, cemetery, cross,
	menorah, town centre

*D8*
	toll, fuel, interstate, parking, railway crossing, route, stoplight, stop
	sign

*E0*
	telephone, telephone pole, tire, turnpike, exit, circled X, boxed question
	mark, small ring

*E8*
	small disc, big disc, small square, big square, solid block, five-pointed
	star, six-pointed star, football

*F0*
	putter, hammer, wrench, airplane, bicycle, bus, car, police car

*F8*
	crane, fire truck, flatbed truck, pickup truck, powerboat, rocket, sailboat,
	tow truck

# DIFFERENCES FROM THE CARD

## Hardware

- Any input of *glcdd.conf*(5) stands in for the parallel port. Its flow control
  does the work of STROBE, BUSY and ACK, and a host need not allow for the
  card's execution times.
- Any panel stands in for the Hyundai HG25504NG-01, which is itself
  *controller = sed1330*. A smaller panel crops the screen. *I* does not reset
  the panel; *refresh* keeps it in repair.
- *[buzzer]* stands in for the 2.3 kHz alarm. Without one, *A* is silent.
- The panel's contrast voltage needs a supply of its own.
- *glcdctl image* stands in for CONVBMP.EXE, and *glcdctl send* for GDISP3.EXE.

## Pictures

The characters and symbols are glcdd's own, drawn from the names in the card's
manual. They do not match the card's dot for dot, and a slanting line or an
ellipse may not either.

## Values out of range

The card leaves these unchecked, or its manual does not cover them.

- A _y_ above 127 harms no other memory. Lines and boxes are cropped at the top
  of the page, and *O* does nothing.
- *V* with a column above 31, a row above 127, or an end before its start is
  ignored and takes no data: the bytes after it are commands.
- *P* off the page, *B* with a mode above 4, *Y* into a symbol above 15, and *C*
  in mode 1 are ignored.
- *D*, *E* and *V* disregard the bits that this page does not name.
- Graphic text with a _width_ of 0 never advances, and with a _height_ of 0 has
  one row.

## Choices where the manual is silent or its figure is lost

- The place of a doubled symbol is chosen. That of a plain one follows from the
  manual's text.
- A fat line at exactly 45 degrees is widened above and below.
- The number of dots in a slanting dash is rounded to the nearest.
- *R* acts on the page where the cursor was drawn, and only once for each *K*.
- *Z* keeps the user symbols, the saved cursor and the grid of graphic text.
- Graphic text whose centre is off the page, as spacings below 5 allow, is
  cropped.
- *V*, *T*, *t* and *U* draw as their bytes arrive. For a picture that appears
  whole over a slow line, draw on a hidden page and send *S*.

## Errors in the manual

- The formula for the length of *V* has a stray factor of 32. The 900 bytes of
  its example are right.
- That example calls mode 2 inverse and transparent. It is positive and opaque,
  as in the table of modes.
- *O* is 4Fh, not 0h.
- The goblet is symbol 140. The example's 40 is a parenthesis.
- C3h and CBh point north-west, though listed as north-east.
- A _width_ of 10 gives 25 columns, as by the formula; the table says 26.
- *Z* puts the text pointer at the top left, not the top right.

# EXAMPLES

In *glcdctl send*, a backslash and three decimal digits are one byte. This draws
a frame, a title and a sailboat of double size:

```
glcdctl send 'IB\\000\\000\\000\\255\\127'
glcdctl send 'p\\001\\001t\\007Harbour'
glcdctl send 'Q\\254\\001\\000\\128\\064'
```

This draws a circle out of sight, and then shows it:

```
glcdctl send 'Z\\001E\\002We\\000\\128\\064\\040\\040S'
```

# SEE ALSO

*glcdd*(8), *glcdctl*(1), *glcdd.conf*(5)
