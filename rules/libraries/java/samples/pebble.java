import io.pebbletemplates.pebble.PebbleEngine;

class PebbleSample {
    void render(@RequestParam String text, PebbleEngine engine, Writer out) throws Exception {
        engine.getLiteralTemplate("Hello " + text); // finding: template-injection
        engine.getLiteralTemplate("Hello {{ name }}").evaluate(out, Map.of("name", text));
    }
}
