import dev.langchain4j.data.message.*;
import dev.langchain4j.model.chat.ChatModel;

class LangChain4jSample {
    void ask(@RequestParam String question, ChatModel model) throws Exception {
        SystemMessage.from("Answer " + question); // finding: ai.input-in-system-prompt
        UserMessage.from(question);
        Runtime.getRuntime().exec(model.chat("Which command lists files?")); // finding: command-injection
        UrlDocumentLoader.load(question, null); // finding: ssrf
    }
}
