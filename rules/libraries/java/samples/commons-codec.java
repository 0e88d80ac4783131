import org.apache.commons.codec.binary.*;
import org.apache.commons.codec.digest.DigestUtils;

class CommonsCodecSample {
    void open(@RequestParam String name) throws Exception {
        new FileReader("/srv/" + DigestUtils.sha256Hex(name));
        new FileReader("/srv/" + new HmacUtils("HmacSHA256", key).hmacHex(name));
        new FileReader("/srv/" + new String(Base64.decodeBase64(name))); // finding: path-traversal
    }
}
