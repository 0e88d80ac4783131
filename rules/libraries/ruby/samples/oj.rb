post "/oj" do
  Oj.load(request.body.read, mode: :object) # finding: unsafe-deserialization
  Oj.load(request.body.read, mode: :strict)
  Oj.load(request.body.read) # finding: unsafe-deserialization
end
