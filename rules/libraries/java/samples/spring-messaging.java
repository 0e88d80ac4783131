import java.io.FileReader;

class SpringMessagingSample {
    @MessageMapping("/open")
    public void open(String name, Principal user) throws Exception {
        new FileReader("/srv/" + name); // finding: path-traversal
        new FileReader("/srv/" + user.getName());
    }

    @KafkaListener(topics = "exports")
    void export(String name) throws Exception {
        new FileReader(name); // finding: path-traversal medium
    }

    void handleTextMessage(WebSocketSession session, TextMessage message) throws Exception {
        new FileReader(message.getPayload()); // finding: path-traversal
        new FileReader("/srv/" + session.getId());
    }
}
