import com.ql.util.express.*;

class QlExpressSample {
    void evaluate(@RequestParam String text, DefaultContext<String, Object> context) throws Exception {
        new ExpressRunner().execute(text, context, null, true, false); // finding: code-injection
        context.put("text", text);
        new ExpressRunner().execute("text.length()", context, null, true, false);
    }
}
