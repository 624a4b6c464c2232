<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceName" val="Sample Italian verb frames, environment"/>
    <feat att="description" val="Made-up subcategorization frames for four Italian verbs in the environment domain."/>
    <feat att="modalityType" val="writtenLanguage"/>
    <feat att="availability" val="available-restrictedUse"/>
    <feat att="license" val="CC-BY-3.0"/>
    <feat att="restrictionsOfUse" val="attribution"/>
    <feat att="attributionText" val="Example Lexicon Group, sample lexica"/>
    <feat att="distributionAccessMedium" val="downloadable"/>
    <feat att="foreseenUse" val="nlpApplication"/>
    <feat att="email" val="lexica@example.org"/>
    <feat att="organisationName" val="Example Lexicon Group"/>
    <feat att="contactSurname" val="Lexicon Desk"/>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="domain" val="environment"/>
    <feat att="originalSource" val="made-up data"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="encodingLevel" val="syntax"/>
    <feat att="languageID" val="it"/>
    <feat att="version" val="1.0"/>
    <feat att="languageName" val="Italian"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="size" val="4"/>
    <feat att="sizeUnit" val="entry"/>
    <LexicalEntry id="le_1">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="dipendere"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="aux" val="essere"/>
        <feat att="freq" val="0.95"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_2">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="inquinare"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.58"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_3">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.36"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_3">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="smaltire"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.9"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_4">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="versare"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.62"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_4">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.29"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <SubcategorizationFrame id="scf_1">
      <feat att="scf-type" val="@comp-da"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="PP_da"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_2">
      <feat att="scf-type" val="@obj"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="obj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_3">
      <feat att="scf-type" val="@subj"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_4">
      <feat att="scf-type" val="@obj@comp-in"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="obj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="2"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="PP_in"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
  </Lexicon>
</LexicalResource>
