# The terminal takes character widths and accent composition from utf8proc.
LIBS += -lutf8proc
