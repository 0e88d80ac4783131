post "/ask" do
  answer = OpenAI::Client.new.chat(parameters: { model: "small" })
  text = answer.dig("choices", 0, "message", "content")
  system("say #{text}") # finding: command-injection
  system("say #{text.shellescape}")
end
