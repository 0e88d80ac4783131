using OpenAI.Chat;

class OpenAiSample
{
    void Ask([FromQuery] string question, ChatClient chat)
    {
        new SystemChatMessage("Answer " + question); // finding: ai.input-in-system-prompt
        ChatCompletion answer = chat.CompleteChat(new UserChatMessage(question));
        new SqlCommand(answer.Content[0].Text); // finding: sql-injection
    }
}
