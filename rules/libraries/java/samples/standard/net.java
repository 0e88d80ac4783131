import java.io.*;
import java.net.*;

class NetSample {
    void fetch(@RequestParam String address) throws IOException {
        new URL(address).openStream(); // finding: ssrf
        URI.create(address).toURL().openConnection(); // finding: ssrf
        new Socket(address, 25); // finding: ssrf
        new URL("https", "api.example.com", address).openStream();
        new URI("https", "guest", address, 443, "/", null, null).toURL().openStream(); // finding: ssrf
        new URL("https://api.example.com/" + address).openStream();
    }

    void readReply() throws IOException {
        URLConnection connection = new URL("https://api.example.com/latest").openConnection();
        new FileOutputStream("/srv/" + connection.getHeaderField("X-Name")); // finding: path-traversal medium
        URL resource = getClass().getResource("/name.txt");
        new FileOutputStream("/srv/" + new String(resource.openStream().readAllBytes()));
    }

    void readGreeting() throws IOException {
        Socket socket = new Socket("mail.example.com", 25);
        new FileInputStream(new DataInputStream(socket.getInputStream()).readUTF()); // finding: path-traversal medium
    }

    void serve(ServerSocket server) throws IOException {
        var reader = new BufferedReader(new InputStreamReader(server.accept().getInputStream()));
        new FileInputStream(reader.readLine()); // finding: path-traversal
    }
}
