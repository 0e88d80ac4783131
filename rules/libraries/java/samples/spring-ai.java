import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.vectorstore.SearchRequest;

class SpringAiSample {
    @Tool(description = "Reads a note")
    Object read(String name, ToolContext context) throws Exception {
        new FileReader("/srv/" + context.getContext().get("tenant"));
        return new FileReader("/srv/" + name); // finding: path-traversal
    }

    void ask(@RequestParam String question, ChatClient chat, Statement statement) throws Exception {
        chat.prompt().system("Answer " + question); // finding: ai.input-in-system-prompt
        String answer = chat.prompt().system("Write SQL").user(question).call().content();
        statement.execute(answer); // finding: sql-injection
        SearchRequest.builder().filterExpression("owner == '" + question + "'"); // finding: sql-injection
        SearchRequest.builder().query(question);
    }
}
