import org.apache.kafka.clients.consumer.ConsumerRecord;

class KafkaSample {
    void handle(ConsumerRecord<String, String> message, Statement statement) throws Exception {
        statement.execute("insert into log values ('" + message.value() + "')"); // finding: sql-injection medium
        statement.execute("insert into log values (" + message.offset() + ")");
    }
}
