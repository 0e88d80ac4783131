class ConversionJob
  include Sidekiq::Job

  def perform(command, source)
    File.read(source)
    system(command) # finding: command-injection medium
  end
end
