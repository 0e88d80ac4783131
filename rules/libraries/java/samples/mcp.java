import io.modelcontextprotocol.server.McpServerFeatures;
import java.io.FileReader;

class McpSample {
    @McpTool(name = "read")
    Object read(McpSyncRequestContext context, String name, int page) throws Exception {
        new FileReader("/srv/" + context.sessionId() + page);
        return new FileReader("/srv/" + name); // finding: path-traversal
    }

    Object specify(McpSchema.Tool tool) {
        return new McpServerFeatures.SyncToolSpecification(tool, (exchange, arguments) -> {
            return Runtime.getRuntime().exec((String) arguments.get("command")); // finding: command-injection
        });
    }
}
