import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;

class KryoSample {
    void read(@RequestBody byte[] body) {
        Kryo kryo = new Kryo();
        kryo.readClassAndObject(new Input(body)); // finding: deserializer-unsafe-if-old
        kryo.setRegistrationRequired(true);
        kryo.readClassAndObject(new Input(body));
        kryo.setRegistrationRequired(false);
        kryo.readClassAndObject(new Input(body)); // finding: unsafe-deserialization
    }
}
