glcdd-term(7)

# NAME

glcdd-term - the text terminal command set of glcdd

# SYNOPSIS

```
[screen main]
commands = term
```

# DESCRIPTION

*term* is a UTF-8 terminal for a small panel. What a script writes appears as
text. Programs such as *tput*(1), *top*(1), *whiptail*(1), *mc*(1) and *tmux*(1)
work with TERM set to *linux*, *xterm*, *xterm-256color*, *vt100* or *ansi*.

The screen holds as many whole character cells as fit, from its top left: 40
by 8 on a 240x64 panel with the built-in font. A pty input has that window
size. On other inputs, tell programs with COLUMNS and LINES. A pty starts raw, so
run *stty sane* on it before a shell, or before GNU screen, which hands the pty's
settings on to its windows.

# OPTIONS

These are keys of the *[screen]* section. See *glcdd.conf*(5) for the others.

*font* = _name_ [_size_], ...
	See *FONTS*.

*wrap* = *yes* | *no*
	Whether a long line goes on in the next row, at start and after a reset.
	With *no*, its characters overwrite the last column. The default is *yes*.

# TEXT

Bytes that are not UTF-8 are read as Windows-1252, and a byte-order mark is
skipped. Such a byte from C2h to F4h might begin a UTF-8 character, so it shows
once the next byte comes or its writer leaves. UTF-16 is not understood, and
the log says so: show such a file with *glcdctl text*.

East Asian wide characters and emoji take two cells. A character that no font has
shows as a box.

A combining mark takes no cell, and is drawn on the character before it. A cell
holds three, besides any that Unicode composes with the letter. A mark that no
font has is drawn as a similar sign, or as a dot. An accented letter that no font
has is drawn as its letter and accents.

Characters stay in the order in which they are sent, one to a cell, as on other
terminals. So Hebrew and Arabic read backwards, Arabic is not joined, and Indic
scripts are not shaped. *glcdd-draw*(7) reorders and joins.

Bold is made by thickening a glyph's strokes. A stroke stays thin where thickening
would close a gap or change the letter's shape, so a few letters of a small font
look the same in bold. For even weight, make a bold font the screen's font.

Box-drawing, block and Braille characters are computed to fill the cell,
whatever the font. Braille dots touch, so that plots have unbroken lines.

# COLOURS

An inverse blank leaves its last column of pixels light where a plain letter or
digit follows, which would otherwise lose its first stroke.

A cell with a background colour shows as inverse if that colour is lighter than
its text, or is very light. It also does if the text has no colour of its own and
the background is not black. Without a background, a text colour has no effect.
The 8, 16 and 256 colours and direct RGB all count.

A menu's selection may be as dark, or as light, as the entries around it. Three
more rules keep it visible:

- Where two backgrounds meet and would look alike, the rarer one is turned over,
  if it covers no more than three rows there. So is a row without colours in a
  coloured screen.
- A dark colour that meets only the plain screen, and covers less than that does,
  is inverse. So a white label on red stands out in a log.
- A row between a light neighbour and a dark one, such as a heading and plain
  text, is underlined.

A screen with more than 32 backgrounds is taken for a picture, and these rules do
not apply to it.

# NEWLINES

LF also returns the carriage, so that a script's lines start at the left on any
input. *CSI 20 l* turns that off.

A program that paints the whole screen, such as tmux or GNU screen, uses LF to
step down within a column. It is known by setting a scrolling region of the whole
screen, with both ends given. From then on its LF keeps the column, unless text
came just before it. After text, LF keeps the column only once the program has
stepped down like that, or has ended lines with CR LF.

Scripts that run afterwards get their usual newlines back when the program leaves
the alternate screen, clears the screen, starts a line in the bottom left corner,
or closes the input.

# DIFFERENCES FROM A VT100

- LF also returns the carriage: see *NEWLINES*.
- A newline on the last row scrolls only when the next character comes, so 8
  lines fill 8 rows. If the cursor is sent elsewhere first, there is no scroll,
  and a script can update a full screen in place. The scroll does happen then
  if the newline directly followed a cursor movement, or if the connection has
  set both ends of a scrolling region or entered the alternate screen, as
  curses does.
- Form feed clears the screen and homes the cursor.
- The cursor is hidden until asked for, and does not blink.
- Erasing to the end of a row that has just been filled keeps its last
  character.
- After *CSI 0;10 m* or a needless *CSI 10 m*, which is how TERM=ansi turns
  attributes off, a full row wraps at once and not with the next character, and
  every newline scrolls, as that TERM expects. *CSI > q*, which tmux sends at its
  start, turns that off.
- There is no VT52 mode, printer, double-size line, side margin or 8-bit
  control character.

# CONNECTIONS

The text, the cursor and its saved position, the scrolling region, the tab
stops and the *?* modes belong to the screen, and outlive any connection.
*ESC c* resets them all.

With *keep*, they also outlast a change of font; see *glcdd-keep*(5). If the new
font gives fewer columns, long rows are cut. If it gives fewer rows, those below
the cursor go first, and then the oldest of those that scroll.

Attributes, character sets, modes 4, 20 and ?1, and a half-sent character or
sequence belong to the connection. A client that dies in inverse video or in
the middle of a sequence leaves the others as they were.

All writers of a FIFO are one connection, so *tput rev* affects the *echo* that
follows it. When the last writer closes the FIFO, an unfinished sequence is
dropped: send each one whole.

# COMMANDS

*CSI* is ESC [. Rows and columns count from 1, and a missing or zero _n_ is 1.
Anything not listed is skipped and counted; *glcdctl trace* shows it.

## Control characters

[[ *Byte*
:[ *Effect*
|  BEL
:  sounds the buzzer for a quarter of a second
|  BS, CR
:  one column left; to the first column
|  HT
:  to the next tab stop (every 8 columns at start), or the last column
|  LF, VT
:  new line
|  FF
:  clear and home
|  SO, SI
:  use character set G1; use G0
|  CAN, SUB
:  abandon a sequence
|  NUL, DEL
:  nothing

## The cursor

[[ *Sequence*
:[ *Effect*
|  CSI _row_;_column_ H, or f
:  go there
|  CSI _n_ A, B, C, D
:  up, down, right, left; e is B, and a is C
|  CSI _n_ E, F
:  down, up, and to the first column
|  CSI _n_ G, or `
:  to column _n_
|  CSI _n_ d
:  to row _n_
|  ESC D, ESC M
:  down, up; scrolls at the region's edge
|  ESC E
:  new line
|  CSI _n_ I, Z
:  _n_ tab stops right, left
|  ESC H
:  set a tab stop
|  CSI g, CSI 3 g
:  clear this tab stop; clear all
|  ESC 7, or CSI s
:  save the position, attributes and character sets
|  ESC 8, or CSI u
:  restore them
|  CSI _n_ space q
:  the cursor is a block (0 to 2) or an underline (3 and up)

## Editing

[[ *Sequence*
:[ *Effect*
|  CSI J, 1 J, 2 J
:  erase from the cursor on; up to it; everything (3 J does nothing)
|  CSI K, 1 K, 2 K
:  the same within the row
|  CSI _n_ X
:  erase characters
|  CSI _n_ @, P
:  insert, delete characters
|  CSI _n_ L, M
:  insert, delete rows
|  CSI _n_ S, T
:  scroll up, down
|  CSI _n_ b
:  repeat the last character, at most a row's worth
|  CSI _top_;_bottom_ r
:  set the rows that scroll, and home the cursor
|  ESC # 8
:  fill the screen with E
|  ESC c
:  reset everything
|  CSI ! p
:  reset attributes, modes and the region; keep the text

## Attributes

*CSI* _code_;... *m* sets them.

[[ *On*
:[ *Off*
:[ *Attribute*
|  1
:  22
:  bold
|  4, 21
:  24, 4:0
:  underline
|  5, 6
:  25
:  blink, once a second
|  7
:  27
:  inverse
|  8
:  28
:  concealed
|  9
:  29
:  struck through
|  40 to 48, 100 to 107
:  49
:  the background colour, which erasing uses too: see *COLOURS*
|  30 to 38, 90 to 97
:  39
:  the text's colour
|  11, 12
:  10
:  bytes from 80h, and 01h to 06h and 10h to 1Fh except ESC, are code page 437

0 turns off all but the last. Dim and italic have no effect.

*ESC ( 0* and *ESC ) 0* make G0 and G1 the DEC line-drawing set; *B* or *A* in
place of *0* makes them text again. In G1 the set also has the Linux console's
arrows for *+ , - .* and its block for *0*.

## Modes

*CSI* _mode_ *h* sets one, and *l* resets it.

[[ *Mode*
:[ *When set*
|  4
:  characters are inserted
|  20
:  LF also returns the carriage (set at start)
|  ?1
:  arrow keys send ESC O in place of CSI
|  ?5
:  the whole screen is inverse
|  ?6
:  rows count from the scrolling region
|  ?7
:  long lines wrap
|  ?25
:  the cursor shows
|  ?47, ?1047
:  the alternate screen shows; ?1047 erases it on leaving
|  ?1048
:  saves the cursor; resetting restores it
|  ?1049
:  ?1048, and a blank alternate screen

## Reports

They go to the connection that asked. A FIFO gets none.

[[ *Request*
:[ *Reply*
|  CSI 5 n
:  CSI 0 n
|  CSI 6 n
:  CSI _row_;_column_ R
|  CSI c, or ESC Z
:  CSI ? 6 c (a VT102)
|  CSI 18 t
:  CSI 8;_rows_;_columns_ t

## Accepted with no effect

Modes ?3, ?4, ?8, ?12 and ?2004; ESC =, ESC >, ESC < and ESC % G; CSI ? _n_ c;
and the other forms of CSI t.

Control strings, such as window titles, are swallowed. One begins with ESC and
any of *] P X ^ \_ k*, and ends at BEL, ESC, CAN, SUB, a newline, or after 4096
bytes. The Linux console's palette commands are swallowed too.

Pictures (Sixel, ReGIS, and those of kitty and iTerm2) and clipboard data are
swallowed whole, whatever their length and newlines. A byte above 7Fh ends one,
as does the end of the input. To show a plot, send a PNG to *glcdctl image*, or
use gnuplot's *dumb* terminal.

A sequence with more than 32 numbers is skipped. A number above 65535 counts as
65535.

# KEYS

A press of one of the *[keys]* is typed to every connection. A key whose name is
one character sends that character. *up*, *down*, *left*, *right*, *enter*,
*escape*, *space*, *tab* and *backspace* send what a terminal's keys do. Any
other key sends its name and a newline.

# FONTS

*font* is a list of up to 8 fonts, with commas, for a *term*, *draw* or *lcdproc*
screen. In *term* the first sets the size of the cell. A character that one font
lacks comes from the next. The built-in font is always there, last unless it is
named.

```
font = 6x13
font = Terminus Bold 14
font = DejaVu Sans Mono 16, unifont
font = builtin 16
font = /usr/local/share/fonts/clock.bdf
```

*glcdctl fonts* lists the fonts that can be used. A font is *builtin*, or the
first of these that fits:

- A path, which is anything with a slash.
- A file's name in any letter case, with or without its extension. It is looked
  for under ~/.local/share/fonts, /usr/local/share/fonts and /usr/share/fonts, in
  that order. Where a bitmap font and an outline font have one name, the bitmap
  font is taken, unless its file is over 1 MB.
- A family's name as fontconfig knows it, perhaps followed by a style. Letter
  case, blanks and hyphens do not matter. Aliases such as *monospace* and styles
  such as *:bold* work too. Bitmap fonts count, although Debian hides them from
  other programs.

*glcdd-draw*(7) selects a font by its file's name without the extension, or by
its family's name if that is how the list gives it.

The size, after a space or a colon, is the height of a line: 4 to 256 pixels.
An outline font is drawn at that size, by default 16. A bitmap font takes the
largest whole multiple of itself that fits, and at least 1. Of a family of bitmap
fonts, the one that best fills that size is taken, again by default 16.

A font that fills in for another takes that one's size. Its glyphs are never
cropped: one that is too tall for the line, or too wide for a cell of *term*, is
drawn smaller or squeezed. A cell is as wide as the first font's digits, and that
font's wider letters are made to fit too, so a fixed-width font looks best.

TrueType, OpenType, OTB, BDF and PCF (also gzipped) files work, if they have
Unicode or Latin-1 characters. Console fonts (PSF) and colour fonts do not.

Fonts are opened when the configuration is read. One that is missing or damaged
is an error, which gives the line and any names that are near. A bitmap font is
held in memory, which matters only for those with tens of thousands of
characters. Outline fonts share a cache of under 200 KB. Looking up a family is
quick only with the cache that Debian's fontconfig package keeps.

The built-in font is 5x7 in a 6x8 cell. It has Latin-1, the rest of
Windows-1252, nearly all of Latin Extended-A, Greek, Cyrillic, arrows and common
signs. With no *font* key it comes first, followed by *5x8* if Debian's
xfonts-base is installed.

# EXAMPLES

Replace what is shown:

```
printf '\\fBoiler\\n%s °C\\n' 61.5 > FIFO
```

A log that scrolls under a fixed heading:

```
printf '\\033c\\033[7m Log \\033[m\\033[2r\\033[2H' > FIFO
journalctl -f -o cat > FIFO
```

A full-screen program, on a 240x128 panel:

```
TERM=linux COLUMNS=40 LINES=16 watch -t df -h / > FIFO
```

A QR code that scans. A panel's ink is dark, so *-t UTF8* and *-t ANSIUTF8*, which
expect light ink, give a negative:

```
qrencode -m 2 -t UTF8i https://example.org > FIFO
```

A menu that the *[keys]* operate, on a pty:

```
TERM=linux setsid -wc whiptail --menu '' 8 40 2 1 Start 2 Stop <>PTY >&0
```

# SEE ALSO

*glcdd*(8), *glcdd.conf*(5), *glcdctl*(1), *glcdd-draw*(7), *console_codes*(4)
