import com.jcraft.jsch.*;

class JschSample {
    void run(@RequestParam String name, ChannelExec channel, ChannelSftp files) throws Exception {
        channel.setCommand("ls " + name); // finding: command-injection
        channel.setCommand("ls /srv");
        files.rm("/srv/" + name); // finding: path-traversal
    }
}
