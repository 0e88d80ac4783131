class Novelist < ApplicationRecord
  has_many :essays
  validates :homepage, format: { with: URL }

  def signature
    "<i>#{pen_name}</i>"
  end
end

class Essay < ApplicationRecord
  belongs_to :author, class_name: "Novelist"
end

class EssaysController < ApplicationController
  def create
    novelist = Novelist.find(params[:id])
    novelist.essays.create(params.require(:essay).permit(:body))
    novelist.update(pen_name: params[:name], homepage: params[:homepage])
  end

  def show
    essay = Essay.where(shelf: "new").first
    essay.shelf.html_safe
    essay.author.country.html_safe
    essay.author.homepage.html_safe # finding: xss medium
    essay.body.html_safe # finding: xss
    essay.author.signature.html_safe # finding: xss
    Essay.where("body = '#{Novelist.pluck(:pen_name).first}'") # finding: sql-injection
  end
end
