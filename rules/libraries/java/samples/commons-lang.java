import org.apache.commons.lang3.*;
import org.apache.commons.lang3.math.NumberUtils;

class CommonsLangSample {
    void use(@RequestParam String text, Statement statement) throws Exception {
        ClassUtils.getClass(text); // finding: unsafe-reflection
        statement.execute("select * from item where id = " + StringUtils.capitalize(text)); // finding: sql-injection
        statement.execute("select * from item where id = " + NumberUtils.toInt(text));
        if (StringUtils.isAlphanumeric(text)) {
            statement.execute("select * from " + text);
        }
    }

    void label() {
        RandomStringUtils.randomAlphabetic(8);
        RandomStringUtils.insecure().nextAlphabetic(8); // finding: predictable-random
        org.apache.commons.lang.RandomStringUtils.randomAlphabetic(8); // finding: predictable-random
    }

    void open(@RequestParam String name) throws Exception {
        if (!StringUtils.containsAny(name, "/\\")) {
            new FileReader(name);
        }
        if (!StringUtils.containsAny(name, "../", "..\\")) {
            new FileReader(name); // finding: path-traversal
        }
    }
}
