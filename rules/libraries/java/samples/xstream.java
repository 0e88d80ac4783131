import com.thoughtworks.xstream.XStream;
import com.thoughtworks.xstream.security.*;

class XStreamSample {
    void read(@RequestBody String body) {
        XStream xstream = new XStream();
        xstream.fromXML(body); // finding: deserializer-unsafe-if-old
        xstream.addPermission(NoTypePermission.NONE);
        xstream.fromXML(body);
        xstream.addPermission(AnyTypePermission.ANY);
        xstream.fromXML(body); // finding: unsafe-deserialization
    }
}
