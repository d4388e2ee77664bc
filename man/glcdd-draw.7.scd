glcdd-draw(7)

# NAME

glcdd-draw - graphics on a glcdd screen from shell scripts

# SYNOPSIS

```
cat >/run/glcdd/draw <<END
clear
text 0 0 Disk
bar 30 0 98 7 42
clock wall 64 36 24
END
```

# DESCRIPTION

A screen with *commands = draw* takes one command a line. Success is silent.

X counts pixels from the left and Y from the top, both from 0. W and H are a
width and a height, and R is a radius. Whatever falls off the screen is clipped.

Commands, keywords and names may be in any letter case. Spaces or tabs separate
the words. A line ends in LF, CR LF or CR, or with its connection. A word that
starts with *#* starts a comment, except in _WORDS_ and _FORMAT_.

Numbers are decimal, and may have a sign, a fraction after a point, and an
exponent. Pixels are rounded to the nearest. A _VALUE_, _MIN_, _MAX_ or
_PERCENT_ may end in *%*, which changes nothing. A comma is an error, so run
*printf* and *awk* with LC_ALL=C where the locale has a decimal comma.

_WORDS_ and _FORMAT_ are the rest of the line after one space or tab, with no
quotes and no escapes, so further blanks are part of them. They are UTF-8; bytes
that are not are read as Windows-1252. A combining accent joins its letter where
Unicode has the pair as one character, and invisible characters are skipped.

# DRAWING

Shapes change only their own pixels. Text, bars and bitmaps replace their whole
rectangle, so a new value can be drawn over an old one of the same width.

*clear* [_X Y W H_]
	Blanks that area. Alone, it blanks the screen and removes its live items.

*pixel* _X Y_
	One pixel.

*line* _X Y X Y_...
	A line through 2 to 1024 points.

*rect* _X Y W H_ [*fill*]
	A rectangle of W by H pixels, with its top left at X Y.

*circle* _X Y R_ [*fill*]
	A circle around X Y, 2R + 1 pixels across.

*polygon* _X Y X Y X Y_... [*fill*]
	A closed shape with 3 to 256 corners. Where it overlaps itself, it is
	filled by the even-odd rule.

*text* _X Y WORDS_
	One line of text, with its top at Y. It does not wrap.

*bar* _X Y W H VALUE_ [_MIN MAX_]
	A gauge, from 0 to 100 unless told otherwise. It fills from the left, or
	from the bottom if it is higher than wide. One under 5 pixels thick has no
	outline.

*bitmap* _X Y W H HEX_
	A picture, two hex digits a byte. Rows run from the top and each is padded
	to whole bytes; bit 7 is leftmost and 1 is dark. There may be blanks among
	the digits. *glcdctl image* sends picture files this way.

# STYLE

The style belongs to the connection, and starts as *defaults* leaves it.

*pen* *black*|*white*|*invert*
	The colour of what is drawn: black is a dark pixel. Text, bars and bitmaps
	get the other colour as their background. *invert* swaps the pixels that
	black would darken, and leaves the background alone.

*font* [_NAME_] [_SIZE_]
	_NAME_ is *builtin*, or one of the screen's *font* list: its file's name,
	without folder and extension. By default it is the first of the list.
	Characters that a font lacks come from the others.

	_SIZE_ is the height of a line, from 1 to 256 pixels, and by default the
	font's own. A bitmap font takes the largest whole multiple of itself that
	fits, and at least 1. The built-in font has cells of 6x8, so *font builtin
	16* doubles it.

*align* *left*|*centre*|*right*
	Whether *text* and *time* start at X, are centred on it, or end just before
	it. *center* works too.

*defaults*
	The same as *pen black*, *font* and *align left*.

# LIVE ITEMS

The daemon keeps these up to date, also after their connection has closed. They
lie over the picture, the newest on top, and removing one uncovers what is
beneath it. Each keeps the style in which it was defined.

A screen holds 16. A _NAME_ is up to 32 ASCII characters, the first a letter,
and is shared by all connections. Defining a name again replaces its item.

*chart* _NAME X Y W H_ [_MIN MAX_] [*fill*]
	A line, or a filled area, of one sample a column, the newest at the right.
	It has no axes and no background. Without _MIN_ and _MAX_ it spans the
	samples that show. A chart that is defined again keeps its samples, the last
	1024.

*sample* _NAME VALUE_...
	Adds to a chart, which scrolls to the left.

*marquee* _NAME X Y W WORDS_
	Up to 4096 bytes of text that go round in a window W wide. Defined again
	with the same words, it goes on from where it was.

*clock* _NAME X Y R_
	A clock with hands, around X Y. R is from 4 to 1024; from 12 up there are
	hour marks and a second hand.

*time* _NAME X Y_ [_FORMAT_]
	The date or time as text, in a format of *strftime*(3) with English names;
	by default *%H:%M:%S*. The format and its result may each have 127 bytes.

*remove* _NAME_
	Removes a live item.

Clocks show the daemon's time zone, and follow a change of the system clock
within a second.

# FRAMES

*begin*, *end*
	What a connection draws between them, live items included, appears at once
	at *end*. Frames do not nest. Other connections go on drawing meanwhile,
	and the frame lands on top of what they drew.

A *clear* in a frame spares the live items that the frame goes on to define or
to add a sample to. So a script can send its whole screen again and again, and
its charts and marquees carry on.

A frame whose connection closes is dropped. One that is still open 30 seconds
after its *begin*, or 3 seconds on a FIFO, is shown as far as it got, with an
error, and what follows is drawn as it comes.

# THE DEVICE

These act at once, also in a frame.

*backlight* *on*|*off*|_PERCENT_
	Sets the *[backlight]*.

*beep* [_MILLISECONDS_]
	Sounds the *[buzzer]* for 1 to 5000 ms, by default 100.

*keys* [*on*|*off*]
	From now on this connection gets, or no longer gets, a line for each change
	of one of the *[keys]*.

*size*
	Asks for the size of the screen.

# REPLIES

The first word tells a reply's kind:

```
key 5 down
key 5 up
size 240 128
error: line 3: expected a number for Y, not "top"; usage: pixel X Y
```

A line with an error does nothing, and the next one works. Lines are counted
from the start of the connection. A live item's command in a frame learns of a
missing name, or of a full screen, only at *end*.

# ON A FIFO

All the writers to a FIFO are one connection. The style and an open frame pass
from each to the next, so separate *echo* commands work as one script does. A
script that shares the FIFO should start with *defaults*, and write each frame
in one piece; or it can have a connection of its own through TCP.

When the last writer closes the FIFO, an unfinished line is run, and lines are
counted from 1 again.

A FIFO cannot reply. Errors go to the daemon's log, and *keys* and *size* are
errors. *glcdctl trace* shows both commands and errors as they happen.

# SCREEN OPTIONS

*size* and *font* are described in *glcdd.conf*(5).

*marquee_speed* = _PIXELS_
	How far marquees move in a second: 1 to 100, by default 20. Lower it if the
	glass smears.

# LIMITS

[[ *What*
:[ *Limit*
:[ *Past it*
|  a line
:  128 KiB
:  dropped, with an error
|  unfinished lines over 4 KiB
:  1 MiB in the daemon
:  dropped, with an error
|  open frames
:  1 MiB in the daemon
:  drawn as it comes, with an error
|  live commands in a frame
:  64 KiB, about 1000
:  skipped, with an error
|  a number
:  10^15, either sign
:  counts as that
|  different characters in a text
:  512
:  the rest are as wide as a digit

1 MiB is about 70 open frames of 240x128.

# SEE ALSO

*glcdd*(8), *glcdctl*(1), *glcdd.conf*(5), *glcdd-term*(7)
