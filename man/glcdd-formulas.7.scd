glcdd-formulas(7)

# NAME

glcdd-formulas - values that glcdd works out from other values

# SYNOPSIS

```
let kw    = plug.ENERGY.Power / 1000
let state = door.contact and "closed" or "open"
let cell  = steps(door.battery, "battery-alert", 15, "battery")
label now 4 4 120 16 {kw:.2} kW
```

# DESCRIPTION

The *let* command of *glcdd-draw*(7) takes the rest of its line as an expression
of Lua 5.4. The result is a value like any other. This page is the reference;
_formulas.md_ among glcdd's documents is a guide for someone who knows no Lua.

A formula is worked out again whenever a value that it read is set or expires,
and each second if it asked for the present time. Its result is as old as the
newest value that it read, which matters if it has an *expire* of its own.

Formulas follow each message of a short burst. When values keep coming faster
than they can be worked out, those that are overtaken are skipped. A rule does
not run for a result that only a skipped value would have given.

Formulas may read each other, and may be defined in any order. One that would
read itself, at once or through others, is refused. If that circle goes through
*value*(), or through a formula of more than 64 different words, it may show
only as they run. All of its formulas are then unknown.

A comment in a formula starts with *--*.

# READING VALUES

Any name that is not listed below, under HELPERS or FROM LUA'S LIBRARY, stands
for the value of that name, in any letter case. Lua takes a dot for a member and
a hyphen for a minus, so *kitchen.temp* or *plug-2* needs *value*().

[[ *A value whose text is*
:[ *Reads as*
|  a number and nothing else, such as 21.5 or 21,5
:  a number: an integer if it is whole
|  *true* or *false*
:  a boolean
|  a JSON object or list
:  a table. Lists count from 1. *null*, *nan* and *inf* are nil.
|  anything else, broken JSON included
:  a string. Taking a member of it is an error.
|  unknown, or expired
:  nothing: the formula stops, and its result is unknown too

So a dead sensor never reads as "open". A member that is missing is only nil,
which counts as false.

# RESULTS

[[ *A result that is*
:[ *Becomes*
|  a number
:  its text, with no .0; a fraction has up to 15 digits
|  a string or a boolean
:  its text
|  a list of those
:  words, as *plot* takes them, with -- for a nil among them. If any is empty or has a blank, one a line.
|  a list of such lists
:  lines of cells with tabs between them, as *table* takes them
|  any other table
:  JSON, so another formula can take its members
|  *same*
:  nothing new: the value and its age stay as they are
|  nil, no finite number, or an error
:  unknown

Another formula reads the result's text, so it gets a list of words as one
string.

*glcdctl get* and the web page say why a result is unknown. An error also goes to
the log, once for each kind and for at most eight kinds a formula.

# HELPERS

A helper gives nil for data that it cannot use, so *or* can offer something else:
*number(x) or 0*. Where it wants a number, it reads a text as *number*() does.

*value*(_name_ [, _default_])
	The value of that name. While that is unknown it gives the _default_, which
	may be nil; without one, the formula's result is unknown.

*number*(_x_)
	The number in a text, as templates read it: "21,5 °C" is 21.5.

*steps*(_x_, _a_, 15, _b_, 70, _c_)
	_a_ below 15, _b_ from 15, and _c_ from 70. There may be any number of limits,
	and they must rise.

*each*(_list_, _function_), *each*(_list_, "_member_")
	The list of the function's results for each item, or of that member of each,
	without the nils. A function that you write also gets the item's place. Of
	an object, it takes the members in the order of their names.

*si*(_x_, _unit_ [, *1024*])
	Three digits and a prefix: 3.46 kW, 812 W, 50.0 mA, or with 1024, 1.50 KiB.
	The decimal mark is that of *locale* in *glcdd.conf*(5).

*hms*(_seconds_)
	A duration, as 3:04 or 2:05:03. A fraction of a second is dropped.

*epoch*(_x_)
	Whole seconds since 1970, from a date or time of ISO 8601 such as
	2024-03-01, 2024-03-01 14:30 or 2024-03-01T14:30:00.25+01:00. With no zone it
	is local, and a time with no date is today's. A number is seconds, or from
	10^11 up milliseconds, microseconds or nanoseconds.

*same*
	See RESULTS. *radio.id == 11 and radio.temperature_C or same* follows one of
	many senders. With *keep*, such a result outlasts a restart.

# FROM LUA'S LIBRARY

These are as https://www.lua.org/manual/5.4/ describes them.

[[ *Library*
:[ *Functions*
|  basic
:  ipairs, pairs, tonumber, tostring, type
|  math
:  all but randomseed
|  os
:  date, time
|  string
:  byte, char, find, format, gmatch, gsub, len, lower, match, rep, reverse, sub, upper
|  table
:  concat, insert, pack, remove, sort, unpack

They differ in these ways:

- *pairs* goes through the keys in order, and *table.sort* keeps the order of
  equal items.
- *os.date* and *os.time* refuse a time that is nil, rather than take the
  present. *os.date* follows *locale*.
- The functions of *string* work on bytes, and know only the letters of ASCII.

# SAFETY

A formula can reach no file, program or library, and can load no code. It can
change a table that it has read, as *table.sort* does, but no other formula sees
that, and neither does its own next run. What a value holds is never run.

*glcdd-draw*(7) says which inputs may define a formula.

# LIMITS

[[ *What*
:[ *Limit*
:[ *Past it*
|  work in one run
:  150,000 steps
:  the result is unknown
|  memory in one run, with the JSON that it reads
:  2 MiB, and 128 KiB in one string
:  the result is unknown
|  calls within calls
:  200
:  the result is unknown
|  a pattern
:  100 parts
:  the result is unknown
|  JSON
:  100 deep, and 6000 objects and lists
:  it is a string

A step is about one instruction of Lua, and the library counts its work in steps
too. A board of 200 departures takes about 35,000. A run that is much slower
than its steps say, such as one that compares long strings in a loop, is stopped
sooner. So is one that gives a table more than 2048 members outside its list.

Each formula takes one of the daemon's 256 values.

# SEE ALSO

*glcdd-draw*(7), *glcdctl*(1), *glcdd.conf*(5)
