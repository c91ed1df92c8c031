from django.urls import path

from roster.views import cover, fairness, rules

urlpatterns = [
    path("wards/<int:ward_id>/rules/", rules.rule_list, name="rules"),
    path("wards/<int:ward_id>/rules/new/", rules.choose_example, name="rule-examples"),
    path("wards/<int:ward_id>/rules/new/<slug:example>/", rules.new_rule, name="new-rule"),
    path("wards/<int:ward_id>/rules/guideline/", rules.add_guideline, name="add-guideline"),
    path("rules/<int:rule_id>/", rules.edit_rule, name="rule"),
    path("rules/<int:rule_id>/switch/", rules.switch_rule, name="switch-rule"),
    path("rules/<int:rule_id>/remove/", rules.remove_rule, name="remove-rule"),
    path("wards/<int:ward_id>/cover/", cover.cover, name="cover"),
    path("wards/<int:ward_id>/fairness/", fairness.fairness, name="fairness"),
    path("wards/<int:ward_id>/fairness/shares/", fairness.add_shares, name="add-shares"),
]
