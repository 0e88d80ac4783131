import java.io.*;
import java.security.Key;
import javax.crypto.*;

class CryptoSample {
    void sign(@RequestBody byte[] body, Mac mac) throws Exception {
        new FileReader("/srv/" + new String(mac.doFinal(body)));
    }

    void decrypt(@RequestBody byte[] body, Key key) throws Exception {
        Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
        cipher.init(Cipher.DECRYPT_MODE, key);
        new FileReader("/srv/" + new String(cipher.doFinal(body))); // finding: path-traversal medium
    }
}
