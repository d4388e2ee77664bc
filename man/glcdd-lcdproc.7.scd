glcdd-lcdproc(7)

# NAME

glcdd-lcdproc - LCDproc's client protocol on a glcdd screen

# SYNOPSIS

```
[screen lcdproc]
commands = lcdproc
grid = 20x4

[tcp lcdproc]
listen = 127.0.0.1:13666

[keys]
names = up, down, left, right, enter, escape
```

# DESCRIPTION

With *commands = lcdproc*, glcdd takes the place of LCDd, the server of LCDproc.
Programs written for LCDd, such as Kodi's add-on, mpdlcd, pfSense, *lcdproc*(1)
and *lcdexec*(1), need only its address. It takes the commands of protocols 0.3
and 0.4. The ready configuration is _clients/lcdproc.conf_ among glcdd's sample
configurations.

On this page the *display* is the [screen] section of *glcdd.conf*(5), and a
*screen* is what a client adds to it. A screen holds *widgets*, such as strings
and bars. One screen shows at a time, and a client that leaves takes its screens,
keys and menu with it.

The display is a grid of cells, one for each character. Columns and rows count
from 1.

A reload that changes the display keeps its clients and all that they have added.
If it changes the sizes in the greeting, it ends their TCP connections, since a
client can learn the new ones only by connecting again.

# OPTIONS

These are keys of the [screen] section. It also takes *font*, *size* and *pins*.

*grid* = _COLUMNSxROWS_
	That many cells, as large as fit. Most clients are made for 20x4. A cell needs
	at least 6x8 pixels. The text has the largest size of the font that fits a cell,
	whatever size *font* names, and a bitmap font that is too large is passed over.

	Without *grid*, the font gives the size of a cell: the built-in one makes 40x8
	cells on a 240x64 panel.

*charset* = _name_
	The character set of text that is not UTF-8, such as cp1251 or koi8-r.
	*iconv -l* lists the names. By default it is Windows-1252, which includes Latin-1.

*duration* = _seconds_
	How long a screen shows, unless its client says otherwise. By default 4.

*heartbeat* = _switch_
	Shows the beating heart on screens that leave the choice open. By default no.

*protocol* = *0.3*|*0.4*
	The version in the greeting, by default 0.3, which some clients insist on. All
	commands work under either. Only the replies to *client_add_key* differ.

# LINES AND REPLIES

A command is one line, which ends in LF, CR or NUL. Blanks separate its words.
Double quotes or braces keep a word with blanks together. A backslash takes the
next character as it is, except that \\n, \\r and \\t are a line feed, a return and
a tab. A text that is not wholly UTF-8 is taken to be wholly in the *charset*. Each
character takes a cell, a wide one takes two, and a control character shows as a blank.

The reply is *success*, or *huh?* and the cause. After a bad line the connection
goes on. Lines that answer no command can come between the replies:

*listen* _SCREEN_, *ignore* _SCREEN_
	The screen has begun, or has ceased, to show.

*key* _KEY_ [_SCREEN_]
	A key that the client asked for was pressed.

*menuevent* _EVENT_ _ITEM_ [_VALUE_]
	The user did something in the client's menu.

A client must read its replies. A TCP connection that never does is closed in the
end; see *glcdd*(8). A script that wants no replies can write to a FIFO. All of a
FIFO's writers are one client, which stays until *bye*, and its errors go to the
log.

Some clients have no pause of their own, and send again as soon as they are
answered. After 250 lines in quick succession that change nothing, such a client is
read only a hundred times a second, until it changes something or pauses.

Some bad values are answered with *success*, because LCDd does so and clients
send them: an unknown *heartbeat* or *cursor*, an unknown word after the command
*backlight*, and a size or time below 1. They change nothing, and *glcdctl trace*
shows them as ignored. In *screen_set* and *widget_set*, whatever follows a number's
digits is dropped, so 12.5 is 12.

# COMMANDS

*hello*
	Must come first. The reply gives the grid, and how many *steps* of a bar make a cell:

	connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 6 cellhgt 8

	Without *grid* a step is a pixel. With it a cell has 5 to 9 steps, because some
	clients read only one digit. Where it can, that number divides the cell's pixels.

*client_set -name* _NAME_
	Names the client, and so its menu.

*backlight* *on*|*off*|*toggle*|*blink*|*flash*
	Holds while one of the client's screens shows, and overrules that screen's
	own choice. *blink* inverts the light for a quarter of a second in every two,
	and *flash* for an eighth in every second. The light is as the daemon has it
	whenever nobody asks for anything, or the display is not on the glass.

*output* *on*|*off*|_NUMBER_
	Sets the GPIO lines of the display's *pins*, with bit 0 for the first. They
	start low.

*noop*, *info*
	Reply *noop complete*, and a line that describes the display.

*bye*
	Closes a TCP connection. On any other input, the client leaves and may say
	*hello* again.

*sleep* _SECONDS_, *test_func* _WORD_...
	As in LCDd, the first is refused and the second sends its words back.

## Screens

*screen_add* _SCREEN_, *screen_del* _SCREEN_
	Each client has its own names.

*screen_set* _SCREEN_ _-OPTION VALUE_...
	Each option gets its own reply, and its dash may be left out.

[[ *Option*
:[ *Value*
|  *priority*
:  *hidden*, *background*, *info* (the default), *foreground*, *alert* or *input*. The numbers 1 to 64 are foreground, 65 to 191 info, and higher ones background.
|  *duration*
:  The length of its turn, in eighths of a second.
|  *timeout*
:  It is deleted when it has shown for this many more eighths of a second.
|  *heartbeat*
:  *on*, *off* or *open*. The heart is in the top right cell.
|  *backlight*
:  As the command, or *open*.
|  *cursor*
:  *off*, *on*, *block* or *under*. It blinks.
|  *cursor_x*, *cursor_y*
:  The cursor's cell.
|  *wid*, *hgt*
:  Its size in cells. One that is higher than the grid scrolls.
|  *name*
:  Taken, but shown nowhere.

Only screens of the highest priority that is present show, and hidden ones never
do. They take turns in the order in which they were added. An alert or input
screen keeps its turn until it goes, or its priority is lowered.

The priority also places the display among the daemon's others, and among
the [pages] if it is one:

[[ *What shows*
:[ *The display*
|  nothing
:  lies beneath all others. As a page it is passed over, unless a client has a menu.
|  a background screen
:  lies beneath those that have had input.
|  an alert or input screen
:  comes to the top, even from a hidden page, and is lit. The screen's *timeout* runs only while it can be seen.
|  the menu
:  keeps its page from being turned.

## Widgets

*widget_add* _SCREEN_ _WIDGET_ _TYPE_ [*-in* _FRAME_]++
*widget_del* _SCREEN_ _WIDGET_++
*widget_set* _SCREEN_ _WIDGET_ _VALUE_...

A widget covers those that were added before it, in each cell that it touches.
Column or row 0 hides it, unless it is a scroller or a frame. These are the types
and their values:

*string* _X_ _Y_ _TEXT_
	An _X_ beyond the grid counts as the last column.

*title* _TEXT_
	An inverse bar across the first row. A title that does not fit slides to and fro.

*hbar*, *vbar* _X_ _Y_ _LENGTH_
	A bar of that many steps, to the right or upwards from the cell. It ends at the
	nearest pixel.

*pbar* _X_ _Y_ _WIDTH_ _THOUSANDTHS_ [_LABEL_ [_END_LABEL_]]
	An outlined gauge. _WIDTH_ is in cells, and includes the labels. They are left
	out if they do not leave two cells.

*icon* _X_ _Y_ _NAME_
	These take one cell: BLOCK_FILLED, HEART_OPEN, HEART_FILLED, ARROW_UP,
	ARROW_DOWN, ARROW_LEFT, ARROW_RIGHT, CHECKBOX_OFF, CHECKBOX_ON,
	CHECKBOX_GRAY, SELECTOR_AT_LEFT, SELECTOR_AT_RIGHT and ELLIPSIS. These take two
	if no other widget touches the second, and otherwise one: STOP, PAUSE, PLAY,
	PLAYR, FF, FR, NEXT, PREV and REC.

*num* _X_ _DIGIT_
	A digit that takes three whole columns. It is as high as the grid, or as its
	shape allows. 10 is a colon, one cell wide, and a higher number shows nothing.

*scroller* _LEFT_ _TOP_ _RIGHT_ _BOTTOM_ *h*|*v*|*m* _SPEED_ _TEXT_
	Text that moves if it does not fit. *h* slides to and fro, *m* goes round, and
	*v* wraps the text and slides up and down. _SPEED_ is eighths of a second for a
	cell. If negative it is cells in an eighth, and 0 stands still.

*frame* _LEFT_ _TOP_ _RIGHT_ _BOTTOM_ _WIDTH_ _HEIGHT_ *h*|*v* _SPEED_
	A window on an area of _WIDTH_ by _HEIGHT_ cells, which goes by a cell at a
	time. The places of the widgets in it count from its corner.

Moving text rests for a second at its start and wherever it turns, and moves only
while its screen shows. A new text starts from its beginning, unless the last one
came less than ten seconds before: a line with a clock in it must scroll too.

## Keys

*client_add_key* [*-shared*|*-exclusively*] _KEY_...++
*client_del_key* _KEY_...
	A shared key goes to the client while one of its screens shows. An exclusive
	key always does, and no other client can have it. Under protocol 0.4 each
	key gets a reply. Under 0.3 each refused key gets *huh?*, and then there is one
	*success*.

*key_add* _SCREEN_ _KEY_...++
*key_del* _SCREEN_ _KEY_...
	While that screen shows, the key goes to its client before any other.

_KEY_ is any name from [keys], in any letter case. The client is sent the name as
it wrote it, so one that asks for Up gets *key Up*.

## Menus

*menu_add_item* _MENU_ _ITEM_ _TYPE_ [_TEXT_] [_-OPTION VALUE_]...++
*menu_set_item* _MENU_ _ITEM_ _-OPTION VALUE_...++
*menu_del_item* [_MENU_] _ITEM_
	The client must have a name first. _MENU_ is "" for the client's own menu,
	and matters only when adding. Each bad option gets *huh?*, the others are set,
	and *success* follows.

*menu_goto* _ITEM_ [_PREVIOUS_]
	Opens the menu at one of the client's items, or closes it for *\_quit\_*.
	_PREVIOUS_ sets the item's *-prev*.

*menu_set_main* _MENU_
	Has the menu open at that one of the client's menus, or for *\_main\_* at the top.

Every item takes *-text* and *-is_hidden*. It also takes *-next* and *-prev*, which
say where enter and escape lead from it: to an item, or *\_close\_* (up a level),
*\_quit\_* (out of the menu) or *\_none\_*. A menu has no *-next*. Switches are *true*
or *false*.

[[ *Type*
:[ *Further options, and their defaults*
:[ *Event*
|  *action*
:  *-menu_result* none, close or quit
:  select
|  *checkbox*
:  *-value* off, on or gray; *-allow_gray* false
:  update
|  *ring*
:  *-strings*, with tabs between them; *-value* 0, an index into those
:  update
|  *slider*
:  *-value* 25, *-minvalue* 0, *-maxvalue* 100, *-stepsize* 1, *-mintext*, *-maxtext*
:  plus, minus
|  *numeric*
:  *-value* 0, *-minvalue* 0, *-maxvalue* 100
:  update
|  *alpha*
:  *-value*, *-minlength* 0, *-maxlength* 10, *-password_char*, *-allow_caps* true, *-allow_noncaps* false, *-allow_numbers* true, *-allowed_extra* -./
:  update
|  *ip*
:  *-value* 192.168.1.245, *-v6* false
:  update
|  *menu*
:  *-parent*, which is the same as *-prev*
:  none

The events *enter* and *leave* tell that an item has been opened or left. In them,
the client's own menu is named *\_client\_menu\_*.

# USING THE KEYS

These six names in [keys] have a meaning. While the menu is open, they are all
the menu's. While it is closed, a client that has asked for one gets it instead.

[[ *Key*
:[ *Menu closed*
:[ *In a list*
:[ *On a number, text or address*
|  *escape*
:  opens the menu
:  goes back
:  undoes the changes; at the first character, goes back
|  *enter*
:  holds this screen, or lets it go
:  opens or changes the item
:  accepts the value
|  *up*, *down*
:  nothing
:  move the highlight
:  change the character
|  *left*, *right*
:  previous or next screen
:  change a checkbox or ring
:  move the cursor

Any of the four arrows moves a slider, and a held arrow repeats. A key whose name
is one character, such as a keypad's 7, types it. A number or text is shortened by
changing a character to the blank that follows the last allowed one.

The menu opens only while a client is connected. It lists Options and then each
client's menu. Under Options, Heartbeat and Backlight overrule the clients unless
they are gray, and Hold screen stops the turns. The last two end when the last client
leaves.

Fewer keys will do, down to a knob with one button. A knob is the *encoder*
of [keys], and its button must be named *enter*.

- Without *up* and *down*, the keys *left* and *right* do their work in the menu.
- Without a key to move the cursor, *enter* moves it, and accepts the value at
  its end. A checkbox or ring with a *-next* then opens, so that it can be changed.
- Without such a key, a number is counted up and down by 1, and *enter* accepts it.
  In a range of more than 300, *enter* first goes on to steps of 100, and in one of
  more than 30000 to steps of 10000, and so on.
- Without *escape*, *enter* opens the menu, and each list ends in a row named Back.
  Holding *enter* for a second is escape on a value. It also opens the menu when a
  client has asked for *enter*.

A key that turns the [pages] reaches the display only while its menu is open.

# LIMITS

Past a limit the reply is *huh?* with the cause, and the connection goes on.

[[ *What*
:[ *Limit*
|  a line
:  8192 bytes, and 64 words
|  the name of a screen, widget, item or key
:  255 bytes
|  screens
:  64 for a client
|  widgets
:  512 on a screen
|  frames within frames
:  8 deep
|  menu items
:  1024 for a client
|  menus within menus
:  16 deep
|  *-maxlength*
:  1000
|  keys
:  64 for a client, and 1024 on the display
|  memory
:  512 KiB for a client, and 1 MiB on the display. Each client can always have 8 KiB.

A widget takes about 150 bytes of that memory, a menu item 250, and a character of
text 4.

# DIFFERENCES FROM LCDd

The tests hold the same conversations with LCDd 0.5.9 and with glcdd. These are the
differences.

Replies:

- The causes after *huh?* and the reply to *info* are in glcdd's own words.
- The cell in the greeting is seldom 5 steps wide. A script that assumes so gets
  shorter bars.
- *pbar*, *key_add*, *key_del*, *menu_goto \_quit\_* and the short *menu_del_item* come
  from later versions of LCDd. *-parent* is only in its documentation.
- A bad place for a bar or digit, and a bad *-menu_result*, each get one *huh?*. LCDd
  adds *success* to the first, and a second *huh?* to the other.
- *listen* and *ignore* come at once, not with the next of eight frames a second.
- There are the limits above. A line may arrive in pieces, and may have 64 words
  where LCDd takes 39.
- Adding a widget to one that is no frame, or an item to one that is no menu, is
  refused. So are a number of more than 32 bits in a menu item, and a *-maxlength*
  out of range, which is not kept.
- A widget or shared key that is added twice exists once, so one deletion removes it.
- Any key can be asked for, even one that the menu uses, and in any letter case.
- *menuevent* does not cut names and values to 40 bytes. Its text is UTF-8.
- There is no setting that lets a client go to another client's menu.

The picture:

- A title is an inverse bar, with its text from the second column. Icons, bars and
  digits are drawn with pixels.
- Text can be UTF-8, where LCDd gives each byte a cell.
- Scrollers and titles slide by pixels and rest at their ends. A moving marquee
  starts with its text, not with its gap.
- A widget shows nothing until it is set.
- Frames clip, scroll both ways and hold every type of widget. A widget in a frame
  can be deleted. All the widgets of a high screen scroll with it.
- There is no server screen, no greeting or farewell picture, and no notice when
  left or right turns the screen.
- The heart beats only where it is asked for, so that a still screen costs nothing.

Turns, the backlight and the menu:

- Background screens take turns too. Left and right stay among the screens of the
  highest priority.
- The menu covers even an input screen. The screen under it goes on afterwards.
- *toggle* turns off a light that was left open, and *blink* and *flash* start from on.
  The command *backlight* also takes *open*.
- Options has Hold screen, and no title speed, contrast or brightness.
- The keys cannot be renamed here, only in [keys]. Fewer keys work as above.
- *menu_goto* to an action, checkbox or ring highlights it in its list.
- A client that sets an item to the value it has does not undo what the user is typing.
  An IPv6 address may be given with ::.

The *lcdexec* of LCDproc 0.5.9 does not run a command that has parameters, because it
overlooks its own Apply item. Commands without parameters work.

# SEE ALSO

*glcdd*(8), *glcdd.conf*(5), *glcdctl*(1), *glcdd-cfa634*(7)
