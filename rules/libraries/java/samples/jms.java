import jakarta.jms.*;

class JmsSample {
    void handle(Message message) throws Exception {
        new FileReader("/srv/" + ((TextMessage) message).getText()); // finding: path-traversal medium
        new FileReader("/srv/" + message.getJMSTimestamp());
    }
}
