import com.rabbitmq.client.Channel;

class RabbitMqSample {
    void listen(Channel channel) throws Exception {
        channel.basicConsume("exports", true, (tag, delivery) -> {
            new FileReader(new String(delivery.getBody())); // finding: path-traversal medium
            new FileReader("/srv/" + tag);
        }, tag -> {});
    }
}
