import com.googlecode.aviator.AviatorEvaluator;

class AviatorSample {
    void evaluate(@RequestParam String text, @RequestBody Map<String, Object> values) {
        AviatorEvaluator.execute(text); // finding: code-injection
        AviatorEvaluator.compile("rule", text, true); // finding: code-injection
        AviatorEvaluator.compile("price * count").execute(values);
    }
}
