import com.openai.client.OpenAIClient;
import com.openai.models.responses.ResponseCreateParams;

class OpenAiSample {
    void ask(@RequestParam String question, OpenAIClient client) throws Exception {
        ResponseCreateParams.builder().instructions(question); // finding: ai.input-in-system-prompt
        var answer = client.responses().create(ResponseCreateParams.builder().input(question).build());
        new FileReader(answer.output().toString()); // finding: path-traversal
    }
}
