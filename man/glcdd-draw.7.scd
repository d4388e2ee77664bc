glcdd-draw(7)

# NAME

glcdd-draw - graphics on a glcdd screen from shell scripts

# SYNOPSIS

```
cat >/run/glcdd/draw <<END
clear
text 0 0 Disk
gauge disk 30 0 98 7 {used}
clock wall 64 36 24
END
echo "set used 42" >/run/glcdd/draw
```

# DESCRIPTION

A screen with *commands = draw* takes one command a line. Success is silent.

There are two ways to use it. A script can draw each picture itself. Or the look
is written once, as live items that show named values, and scripts only *set*
the values. Such a layout can be a file that the daemon runs at start: see
*layout* in *glcdd.conf*(5).

X counts pixels from the left and Y from the top, both from 0. W and H are a
width and a height, and R is a radius. Whatever falls off the screen is clipped.

Commands, keywords and names may be in any letter case. Spaces, tabs or no-break
spaces separate the words. A line ends in LF, CR LF or CR, or with its
connection. A word that starts with *#* starts a comment, except in _WORDS_,
_FORMAT_, an _EXPRESSION_ and a _TEMPLATE_ that is the rest of its line.

Numbers are decimal, and may have a sign, a fraction after a point, and an
exponent. Pixels are rounded to the nearest. A _VALUE_, _MIN_, _MAX_ or
_PERCENT_ may end in *%*, which changes nothing. A comma is an error, so run
*printf* and *awk* with LC_ALL=C where the locale has a decimal comma.

_WORDS_ and _FORMAT_ are the rest of the line after one space or tab, with no
quotes and no escapes, so further blanks are part of them. They are UTF-8. Bytes
that are not are read as Windows-1252, which the log says once for a connection.

A _TIME_ is in seconds, unless it has a unit, and is at most a year: *90*,
*500ms*, *2 minutes*, *24h* or *7d*.

# DRAWING

Shapes change only their own pixels. Text, bars and bitmaps replace their whole
rectangle, so a new value can be drawn over an old one of the same width.

*clear* [_X Y W H_]
	Blanks that area. Alone, it blanks the screen and removes its live items,
	formulas, rules and knobs.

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
	_NAME_ is *builtin*, or one of the screen's *font* list as it is written
	there; a file goes by its name without folder and extension. By default it
	is the first of the list. Characters that a font lacks come from the others.
	A screen with no *font* key starts in the built-in font, and also has
	*DejaVuSans* and *DejaVuSans-Bold* where fonts-dejavu-core is installed.

	_SIZE_ is the height of a line, from 1 to 256 pixels, and by default the
	font's own. A bitmap font takes the largest whole multiple of itself that
	fits, and at least 1. The built-in font has cells of 6x8, so *font builtin
	16* doubles it. DejaVuSans is crisp from size 11 up; below that, a bitmap
	font reads better.

*align* *left*|*centre*|*right* [*top*|*middle*|*bottom*]
	Whether *text* and *time* start at X, are centred on it, or end just before
	it. *center* works too. For a *label*, both words say where the text lies in
	its box. The second is *top* unless it is given.

*fit* *wrap*|*scroll*|*shrink*
	What a *label* does with text that is too long.

	*wrap* breaks it between words, after hyphens and between Chinese or
	Japanese characters. Only a word that is wider than the box is split. If
	the box is full, the text ends in an ellipsis.

	*scroll* keeps it on one line and moves it as a marquee, but only if it is
	too long. Each new text starts from its beginning.

	*shrink* wraps it at the largest size, up to that of *font*, at which all of
	it fits and no word is split. It goes no smaller than 8, and there it does
	as *wrap* does.

*when* [_NAME_]
	The live items that follow show only while that value is true; see VALUES.
	Hidden, they uncover what is beneath. *when* alone ends this. It does not
	apply to shapes, *text*, rules or knobs.

*defaults*
	The same as *pen black*, *font*, *align left*, *fit wrap* and *when*.

# VALUES

A value is a text with a name. Values belong to the daemon: any connection to
any *draw* screen sets them, as *glcdctl set* does, and every screen can show
them. *clear* leaves them alone.

A value's _NAME_ is up to 64 ASCII characters, the first a letter, with no colon
or brace: *temp* or *kitchen.temp*.

A value is *true* unless it is unknown, empty, a zero, or in any letter case
*false*, *off*, *no*, *unknown* or *unavailable*.

*set* _NAME WORDS_
	Sets a value. This does not count as writing to the screen, so it does not
	raise the screen or restart its *timeout*.

*unset* _NAME_
	Forgets a value, with its formula, its *expire* time and any history that no
	plot shows.

*expire* _NAME_ _TIME_|*off*
	From now on, the value counts as unknown once it has not been set for that
	long. *off* ends that. Use it so that a dead sensor does not look alive. An
	*expire* in a layout file ends when its line is deleted from the file.

*let* _NAME_ *=* _EXPRESSION_
	Defines a formula, which keeps the value _NAME_ worked out from other values:
	*let kw = watts / 1000*. *glcdd-formulas*(7) describes the expression.

	A formula belongs to its screen, and *clear* alone or *unset* removes it.
	After *begin*, it takes effect only at *end*; see FRAMES. Setting its value is
	an error, and so is a different formula of that name on another screen.

	A formula is code. So it is taken only from a layout file, a FIFO, *glcdctl
	send*, and HTTP with a token or on loopback. From TCP, a serial line, a pty
	or MQTT it is an error.

A _TEMPLATE_ is _WORDS_ in which braces stand for values:

[[ *Write*
:[ *For*
|  {temp}
:  the value's text, or -- while it is unknown
|  {temp:.1} or {temp:.1f}
:  its number, rounded to that many decimals (0 to 9), or -- if it is none
|  {{ and }}
:  a brace

What a value holds is only ever text, never a template or a command. Where a
number is wanted, it may have a decimal comma and a unit: *21,5* and *21.5 °C*
are both 21.5. Thousands may be marked, so *1,234.5*, *1.234,5* and *1 234,5* are
all 1234.5. A single comma is decimal, so *1,234* is 1.234. Other text, such as
*on*, *12:30* or *1h 20min*, counts as unknown.

Rounded numbers in text have the decimal mark of *locale* in *glcdd.conf*(5).

Braces hold only a name, so *{pv/1000}* and *{lamp|none}* show values with those
odd names. Such a line works, as does *set temp=21*, but it gets a warning that
says what was probably meant. Warnings go to the log, and *glcdd --check* and the
web page show them.

# LIVE ITEMS

The daemon keeps these up to date, also after their connection has closed. They
lie over the picture, the newest on top, and removing one uncovers what is
beneath it. Each keeps the style in which it was defined.

A screen holds 128, counting its rules and knobs. A _NAME_ is up to 64 ASCII
characters, the first a letter, and is shared by all connections. Defining a name
again replaces its item. An item and a value may have the same name.

*remove* _NAME_
	Removes a live item. If there is none of that name, it removes the rules and
	the knob of that value.

## Items that show values

Each of these owns its rectangle: it clears it, draws nothing outside it, and is
drawn again only when what it shows changes. In *gauge*, *plot* and *table*, the
template is one word. _MIN_ and _MAX_ are numbers, or values written as *{*_NAME_*}*.

*label* _NAME X Y W H TEMPLATE_
	Text in a box, as *align* and *fit* say. A line break in a value starts a
	new line.

*gauge* _NAME X Y W H TEMPLATE_ [_MIN MAX_]
	What *bar* would draw for that number. It is empty while that or a limit is
	unknown.

*plot* _NAME X Y W H TEMPLATE_ [_MIN MAX_] [*fill*|*bars*]
	A list of numbers, such as a forecast, spread over the whole width as a
	line, a filled area or bars. The numbers have blanks, commas or semicolons
	between them, or are a JSON array; a word that is no number leaves a gap.
	In *1,5 2,5* and in *1,5* alone the commas are decimal. With more numbers
	than columns, each column shows a mean. W and H are from 1 to 1024.

	Without _MIN_ and _MAX_, the plot spans its numbers. If they are all the
	same, it lies in the middle, or at the bottom for 0. One end alone follows
	the numbers if it is *auto*, as in *0 auto*, or a value that is unknown.
	Bars and fills grow from the bottom, but where the range has both 0 and
	numbers below it, they grow up and down from 0.

	A plot sets the values _NAME_*.min* and _NAME_*.max* to its range, for labels
	on its axis. To another plot that reads them, those two are unknown. All
	screens share them, so give plots on different screens different names.

*plot* _NAME X Y W H_ *{*_VALUE_*}* *over* _TIME_ [_MIN MAX_] [*fill*|*bars*]
	The same for one value's history, with the newest at the right. Each column
	is the mean over its share of _TIME_, at least 10 ms, in which a number
	counts for as long as it stood. Where the value was unknown there is a gap.

	The history starts when the plot is first defined. It goes on while the
	screen is hidden and after the plot is removed, so a changed layout finds it
	again, also at another width.

*table* _NAME X Y W H TEMPLATE_ [_ALIGNMENTS_]
	Rows and columns. Each line of the text is a row, and tabs part its cells; a
	formula's list of lists has that form. Only whole rows show.

	Each column is as wide as it needs, and the widest takes up the slack. If the
	box is too narrow, the widest columns are cut, and their long cells end in an
	ellipsis. _ALIGNMENTS_ has *l*, *c* or *r* for each of up to 32 columns, such
	as *llr*. A column with no letter follows *align*.

*icon* _NAME X Y SIZE TEMPLATE_
	An icon in a square of up to 256 pixels, by its name, with or without *mdi:*
	before it: *weather-rainy*, or *weather-{sky}*. The icons are those of the
	package fonts-materialdesignicons-webfont, and *glcdctl icons* lists them.
	A named glyph of any font of the screen works too. *weather-{sky}* has an
	icon for each weather state of Home Assistant.

	That package is version 1.6.50 of the Material Design Icons, and lacks many
	names that Home Assistant uses. A newer version is used first if fontconfig
	finds one. Take _materialdesignicons-webfont.ttf_ from the npm package
	@mdi/font (*npm pack @mdi/font* downloads it), put it in
	_/usr/local/share/fonts_, run *sudo fc-cache -s*, and reload.

*qr* _NAME X Y SIZE TEMPLATE_
	A QR code of up to 1024 bytes with its quiet zone, in the largest whole
	modules that fit a square of 29 to 1024 pixels. A text of up to 32 bytes
	needs at most 33 pixels, or 66 for modules of two, which scan more easily.

An icon or a QR code shows -- while one of its values is unknown, and nothing
for an empty text. An icon that no font has, or a code that does not fit, is an
error; if it comes from a value, it shows as a question mark. The log names each
such icon once.

## Other items

These take no templates.

*chart* _NAME X Y W H_ [_MIN MAX_] [*fill*]
	A line, or a filled area, of one sample a column, the newest at the right.
	It has no axes and no background. Without _MIN_ and _MAX_ it spans the
	samples that show. Its fill grows as a plot's does. A chart that is defined
	again keeps its last 1024 samples.

*sample* _NAME VALUE_...
	Adds to a chart, which scrolls to the left.

*marquee* _NAME X Y W WORDS_
	Up to 4096 bytes of text that go round in a window W wide. Defined again
	with the same words, it goes on from where it was.

*clock* _NAME X Y R_
	A clock with hands, around X Y. R is from 4 to 1024; from 12 up there are
	hour marks and a second hand.

*time* _NAME X Y_ [_FORMAT_]
	The date or time as text, in a format of *strftime*(3); by default
	*%H:%M:%S*. Days and months are named as *locale* in *glcdd.conf*(5) says, or
	else in English. The format and its result may each have 127 bytes.

Clocks show the daemon's time zone, and follow a change of the system clock
within a second.

# RULES AND KNOBS

These belong to their screen, as live items do. Their _NAME_ is that of a value.

*on* _NAME_ *alert* _SECONDS TEMPLATE_++
*on* _NAME_ *page* _PAGE_++
*on* _NAME_ *beep* [_MILLISECONDS_]
	A rule. It runs that command of THE DEVICE each time the value becomes true,
	or changes while it is true, even if the screen is hidden. It does not run
	for a value that is true already, or at a start or a reload. A value can have
	one rule of each kind on a screen.

	The alert is named _NAME_, and it ends when the value is no longer true, or
	the rule is removed.

*knob* _NAME MIN MAX STEP_ [_START_]
	While the screen shows, the keys *right* and *left* raise and lower the value
	by _STEP_. The value is set to _START_ only while it is unknown, so a reload
	does not reset it. With no _START_, it stays unknown until the first step
	makes it _MIN_.

	Where those keys also turn the pages, *enter* takes the knob, and the value
	_NAME_*.active* is *true* instead of *false*. The next *enter* gives it back,
	as ten seconds without a key do. Of several knobs on a screen, *enter* takes
	each in turn.

```
knob target 5 30 0.5 20
let cold = temp < target - 3
on cold alert 30 Only {temp:.1} °C in here
label set 0 0 120 16 {target:.1} °C
when target.active
label mark 120 0 12 16 <
```

# WRITING SYSTEMS AND ACCENTS

Hebrew and Arabic run from right to left, and Arabic letters are joined. The
first letter of a text, or of a paragraph in a label, decides its direction.
That does not change *align*, but a marquee of such text moves to the right. The
built-in font has neither script; DejaVuSans has both.

A combining accent joins its letter where Unicode has the pair as one character.
Other marks are drawn over or under their letter, in any font. Invisible
characters are skipped.

Scripts whose letters change shape or order by rules in the font come out wrong:
Devanagari and the other scripts of India, Tibetan, Burmese, Khmer, Syriac and
Mongolian. Thai and Lao are legible, but their marks may collide and their lines
do not break between words. Emoji sequences show as their parts.

# FRAMES

*begin*, *end*
	What a connection draws between them, live items and values included,
	appears at once at *end*. Frames do not nest. Other connections go on drawing meanwhile,
	and the frame lands on top of what they drew.

A *clear* in a frame spares the live items that the frame goes on to define or
to add a sample to. So a script can send its whole screen again and again, and
its charts and marquees carry on.

A frame whose connection closes is dropped. One that is still open 30 seconds
after its *begin*, or 3 seconds on a FIFO, is shown as far as it got, with an
error, and what follows is drawn as it comes.

# THE DEVICE

These act at once, also in a frame. Like the commands under VALUES, *page* and
*alert* do not count as writing to the screen.

*page* _NAME_|*next*|*previous*
	Turns to one of the *[pages]* of *glcdd.conf*(5), and starts its time afresh.

*alert* [_NAME_] _SECONDS WORDS_
	Shows the words in a box over everything, as large as they fit, until a key
	is pressed or that time has passed. 0 is until it is dismissed; any other
	time is rounded to whole seconds, and is from 1 second to 24 hours. An alert
	with a _NAME_ replaces the one of that name, so a volume that changes makes
	no queue.

*alert* [_NAME_] *off*
	Dismisses the alert of that name, or else the one that shows.

*backlight* *on*|*off*|_PERCENT_
	Sets the *[backlight]*. *on* is 100, whatever level is configured.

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
from the start of the connection. In a frame, some errors come only at *end*: the
name of a live item that does not exist, one item or one value too many, and a
*let* that clashes with another.

# ON A FIFO

All the writers to a FIFO are one connection. The style and an open frame pass
from each to the next, so separate *echo* commands work as one script does. A
script that shares the FIFO should start with *defaults*, and write each frame
in one piece; or it can have a connection of its own through TCP.

End every line. An unfinished one is run, and lines are counted from 1 again,
only if the daemon sees the FIFO with no writer. When the next writer comes
sooner, as in a loop of *printf* commands, its bytes go on with that line.

A FIFO cannot reply. Errors go to the daemon's log, and *keys* and *size* are
errors. *glcdctl trace* shows both commands and errors as they happen.

# SCREEN OPTIONS

*size* and *font* are described in *glcdd.conf*(5).

*marquee_speed* = _PIXELS_
	How far marquees and scrolling labels move in a second: 1 to 100, by default
	20. Lower it if the glass smears.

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
|  live commands and values in a frame
:  64 KiB, about 1000; 128 KiB of values' texts; and histories of 32768 columns in all
:  skipped, with an error
|  formulas in a frame
:  8 KiB, with 32 bytes added for each
:  skipped, with an error
|  values
:  256, of 64 KiB each and 1 MiB in all
:  an error; but one that is empty, or has expired and is shown nowhere, gives way
|  an expression
:  2 KiB
:  an error
|  a template
:  4 KiB
:  an error
|  what a template gives
:  4 KiB
:  cut; but a plot of one value reads all of it
|  histories
:  256
:  one that no plot shows is forgotten
|  right-to-left text in a line
:  4 KiB
:  the rest runs from the left
|  a number
:  10^15, either sign
:  counts as that
|  different characters in a text
:  512
:  the rest are as wide as a digit

1 MiB is about 70 open frames of 240x128.

# SEE ALSO

*glcdd*(8), *glcdctl*(1), *glcdd.conf*(5), *glcdd-formulas*(7), *glcdd-term*(7)
