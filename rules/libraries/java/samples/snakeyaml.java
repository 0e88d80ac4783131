import org.yaml.snakeyaml.*;
import org.yaml.snakeyaml.constructor.SafeConstructor;

class SnakeYamlSample {
    void read(@RequestBody String body) {
        new Yaml().load(body); // finding: deserializer-unsafe-if-old
        new Yaml(new SafeConstructor(new LoaderOptions())).load(body);
    }
}
