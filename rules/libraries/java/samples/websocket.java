import jakarta.websocket.*;
import java.io.FileReader;

class WebSocketSample {
    @OnMessage
    void receive(String message, Session session) throws Exception {
        new FileReader("/srv/" + message); // finding: path-traversal
        new FileReader("/srv/" + session.getId());
    }
}
