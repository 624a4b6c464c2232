<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
    <feat att="resourceName" val="Sample Italian verb frames from a second parser"/>
    <feat att="description" val="Made-up frames with other ids, and without position or optionality."/>
    <feat att="license" val="CC-BY-3.0"/>
    <feat att="email" val="lexica@example.org"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="size" val="3"/>
    <feat att="sizeUnit" val="entry"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="languageID" val="it"/>
    <feat att="languageName" val="Italian"/>
    <feat att="originalSource" val="made-up data"/>
    <feat att="domain" val="labour"/>
    <LexicalEntry id="le_1">
      <feat att="partOfSpeech" val="verb"/>
      <Lemma>
        <feat att="writtenForm" val="assumere"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.74"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_3">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.02"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_2">
      <feat att="partOfSpeech" val="verb"/>
      <Lemma>
        <feat att="writtenForm" val="informare"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.51"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_3">
      <feat att="partOfSpeech" val="verb"/>
      <Lemma>
        <feat att="writtenForm" val="scioperare"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.95"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <SubcategorizationFrame id="scf_1">
      <SyntacticArgument>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_2">
      <SyntacticArgument>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="function" val="obj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_3">
      <SyntacticArgument>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="function" val="comp"/>
        <feat att="realization" val="pp_con"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
  </Lexicon>
</LexicalResource>
