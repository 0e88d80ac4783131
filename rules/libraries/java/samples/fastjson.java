import com.alibaba.fastjson.JSON;
import com.alibaba.fastjson.parser.Feature;

class FastjsonSample {
    void read(@RequestBody String body) {
        JSON.parseObject(body, Feature.SupportAutoType); // finding: unsafe-deserialization
        JSON.parseObject(body); // finding: deserializer-unsafe-if-old
        JSON.parseObject(body, Feature.SafeMode);
    }
}
