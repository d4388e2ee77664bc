# Turns glcdd.service and glcdd.socket into the templates glcdd@.service and glcdd@.socket.
s|^Description=.*|& (%i)|
s|/etc/glcdd/glcdd\.conf|/etc/glcdd/%i.conf|
s|/run/glcdd/|/run/glcdd-%i/|g
s|Directory=glcdd$|&-%i|
s|glcdd\.socket|glcdd@%i.socket|
# Panels cannot share a port.
/^ListenStream=/d
s| and TCP ports||
s| or address||
