class ConsoleChannel < ActionCable::Channel::Base
  def run(data)
    system(data["command"]) # finding: command-injection
    system("sleep #{data["seconds"].to_i}")
  end
end
