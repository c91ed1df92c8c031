from django.urls import path

from roster.views import answers, questions

_QUESTION = "periods/<int:period_id>/questions/<int:question_id>/"

urlpatterns = [
    path("periods/<int:period_id>/check/", questions.check, name="answers"),
    path("periods/<int:period_id>/supply/", questions.supply_notice, name="supply-notice"),
    path("periods/<int:period_id>/conflict/", questions.conflict, name="ask-conflict"),
    path("periods/<int:period_id>/alternatives/", questions.alternatives, name="ask-alternatives"),
    path("periods/<int:period_id>/why-not/", questions.why_not, name="why-not"),
    path("periods/<int:period_id>/sick-call/", questions.sick_call, name="sick-call"),
    path(_QUESTION, answers.page, name="question"),
    path(f"{_QUESTION}wait/", answers.wait, name="question-wait"),
    path(f"{_QUESTION}again/", answers.again, name="question-again"),
    path(f"{_QUESTION}accept/<int:number>/", answers.accept, name="question-accept"),
    path(f"{_QUESTION}relax/<int:number>/", answers.relax, name="question-relax"),
]
