from django import forms
from django.db import models
from django.http import HttpResponse
from django.shortcuts import get_object_or_404


class Shop(models.Model):
    slogan = models.CharField(max_length=80)
    street = models.CharField(max_length=80)


class Review(models.Model):
    shop = models.ForeignKey(Shop, on_delete=models.CASCADE)
    remark = models.TextField()
    reply = models.TextField()
    mood = models.CharField(max_length=8, choices=[("glad", "Glad")])


class ReviewForm(forms.ModelForm):
    class Meta:
        model = Review
        fields = ["remark", "mood"]


def add_review(request):
    form = ReviewForm(request.POST)
    if form.is_valid():
        form.save()
    Shop.objects.filter(pk=1).update(slogan=request.POST["slogan"])


def show_review(request, pk):
    review = get_object_or_404(Review, pk=pk)
    HttpResponse(f"<p>{review.reply} {review.mood} {review.shop.street}</p>")
    HttpResponse(review.shop.slogan)  # finding: xss
    return HttpResponse(review.remark)  # finding: xss


def show_shop(request):
    for review in Shop.objects.first().review_set.all()[:10]:
        HttpResponse(review.remark)  # finding: xss
    return HttpResponse("".join(Shop.objects.values_list("slogan", flat=True)))  # finding: xss
