# The decoders of `glcdctl image`, beyond libpng and stb.
LIBS += -ljpeg -lnetpbm
