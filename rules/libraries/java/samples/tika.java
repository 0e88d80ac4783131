import org.apache.tika.Tika;

class TikaSample {
    void store(@RequestParam String name) throws Exception {
        new FileWriter("/srv/" + new Tika().detect(name));
        new FileWriter("/srv/" + name); // finding: path-traversal
    }
}
