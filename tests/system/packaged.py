"""The package in a booted Debian."""
from container import Container
from harness import Picture, wait_until

CONFIG = "/etc/glcdd/glcdd.conf"
PACKAGE = "/var/tmp/glcdd/build/glcdd_*.deb"
MEMBER, OUTSIDER = "member", "outsider"


class System(Container):
    def purge(self):
        self.run("dpkg --purge glcdd; rm -rf /etc/glcdd /etc/systemd/system/glcdd*.d")

    def reset(self):
        """Stops the service, and undoes what a test did to it and its files."""
        self.run(f"""
            systemctl stop 'glcdd*'; systemctl reset-failed
            rm -rf /etc/glcdd/* /var/lib/glcdd* /run/glcdd*
            cp /usr/share/glcdd/conf/glcdd.conf {CONFIG}
            if rm -r /etc/systemd/system/glcdd*.d 2>/dev/null; then systemctl daemon-reload; fi""")

    def glass(self, control="/run/glcdd/control"):
        ctl = f"glcdctl -S {control}"
        return Picture.from_pbm(self.run(f"{ctl} sync; {ctl} screenshot -f pbm -", MEMBER).stdout)

    def shows(self, text, **where):
        return self.glass(**where).find_text(text) is not None

    def echo(self, text, path="/run/glcdd/text"):
        self.run(f"timeout 2 bash -c \"echo '{text}' >{path}\"", MEMBER)

    def show(self, name, unit="glcdd"):
        return self.text(f"systemctl show --value -p {name} {unit}")

    def await_new_daemon(self, old_pid):
        wait_until(lambda: self.show("MainPID") != old_pid and self.show("SubState") == "running",
                   "a new daemon", 60)

    def journal(self):
        return self.text("journalctl --sync; journalctl -o cat "
                         "_SYSTEMD_INVOCATION_ID=$(systemctl show --value -p InvocationID glcdd)")

    def extend(self, unit, text):
        self.run(f"mkdir -p /etc/systemd/system/{unit}.d")
        self.append(f"/etc/systemd/system/{unit}.d/test.conf", text)
        self.run("systemctl daemon-reload")

    def add_config(self, text):
        self.append(CONFIG, text)
        self.run("systemctl reload glcdd")
