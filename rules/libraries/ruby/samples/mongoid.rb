class Visitor
  include Mongoid::Document
end

post "/visitors" do
  Visitor.where(JSON.parse(request.body.read)) # finding: nosql-injection
  Visitor.where(name: params[:name].to_s)
  Visitor.where("$where" => "this.age > #{params[:age]}") # finding: code-injection
end
