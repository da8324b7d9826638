"""Re-rank a site's own objects in a Django view.

Add `path("", include("django_view"))` to your urlpatterns, and open /lookup?q=tad5eem.
"""

from typing import NamedTuple

from django.http import HttpRequest, JsonResponse
from django.urls import path

import byear

reranker = byear.Reranker("ar")  # one for the whole process: threads and forked workers can share it
byear.warm_up(reranker)  # now, so that the first visitor does not wait


class Word(NamedTuple):
    title: str
    meaning: str


# In a real site, a queryset such as Word.objects.filter(lesson=3).
WORDS = [Word("تَكْرِيم", "honouring"), Word("تَضْخِيم", "amplification"), Word("كِتَاب", "book")]


def lookup(request: HttpRequest) -> JsonResponse:
    try:
        hits = reranker.rerank(request.GET.get("q", ""), WORDS, k=2, key=lambda word: word.title)
    except byear.InputError as error:
        return JsonResponse({"detail": str(error)}, status=400)
    words = [{"title": hit.item.title, "meaning": hit.item.meaning, "why": hit.explanation} for hit in hits]
    return JsonResponse({"words": words})


urlpatterns = [path("lookup", lookup)]
