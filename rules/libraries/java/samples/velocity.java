import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;

class VelocitySample {
    void render(@RequestParam String text, VelocityEngine engine, VelocityContext context, Writer out) {
        engine.evaluate(context, out, "page", "Hello " + text); // finding: template-injection
        context.put("name", text);
        engine.evaluate(context, out, "page", "Hello $name");
    }
}
