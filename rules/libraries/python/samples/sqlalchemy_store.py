import bleach
from flask import Flask, request
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy import select, text

app = Flask(__name__)
db = SQLAlchemy(app)


class Writer(db.Model):
    __tablename__ = "staff"
    pen_name = db.Column(db.String(80))
    motto = db.Column(db.String(80))
    country = db.Column(db.String(80))

    def badge(self):
        return "<b>" + self.pen_name + "</b>"


class Essay(db.Model):
    title = db.Column(db.String(80))
    body = db.Column(db.Text)
    stars = db.Column(db.Integer)
    author = db.relationship("Writer")


@app.post("/essays")
def add_essay():
    form = request.form
    db.session.add(Essay(title=bleach.clean(form["title"]), body=form["body"], stars=form["stars"]))
    db.session.add(Essay(author=Writer(motto=form["motto"])))
    writer = db.session.get(Writer, 1)
    writer.pen_name = form["name"]
    db.session.commit()
    return "saved"


@app.get("/essays")
def bodies():
    return "".join(f"<p>{essay.body}</p>" for essay in Essay.query.order_by(Essay.title).all())  # finding: xss


@app.get("/essays/clean")
def fields_without_input():
    essay = Essay.query.filter_by(id=1).first()
    return f"<p>{essay.title} {essay.stars} {essay.author.country}</p>"


@app.get("/essays/author")
def relation():
    essay = db.session.execute(select(Essay).where(Essay.stars > 3)).scalars().first()
    return "<p>" + essay.author.pen_name  # finding: xss


@app.get("/writers/motto")
def saved_with_its_owner():
    return "<p>" + Writer.query.first().motto  # finding: xss


@app.get("/writers/badge")
def own_method():
    return Writer.query.get(1).badge()  # finding: xss


@app.get("/writers")
def raw_sql():
    return "<p>" + db.session.execute(text("SELECT pen_name FROM staff")).scalar()  # finding: xss
