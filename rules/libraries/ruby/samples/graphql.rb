class Lookup < GraphQL::Schema::Resolver
  def resolve(host:)
    system("host #{host}") # finding: command-injection
    system("host #{context[:default_host]}")
  end
end
