<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceName" val="Sample Spanish verb frames"/>
    <feat att="description" val="Made-up subcategorization frames for four Spanish verbs in the environment domain."/>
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
    <feat att="languageID" val="es"/>
    <feat att="version" val="1.0"/>
    <feat att="languageName" val="Spanish"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="size" val="4"/>
    <feat att="sizeUnit" val="entry"/>
    <LexicalEntry id="le_1">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="añadir"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="freq" val="0.41"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="freq" val="0.33"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_3">
        <feat att="freq" val="0.18"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_2">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="contribuir"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_4">
        <feat att="freq" val="0.52"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_5">
        <feat att="freq" val="0.39"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_3">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="evitar"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="freq" val="0.63"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_3">
        <feat att="freq" val="0.21"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_6">
        <feat att="freq" val="0.11"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_4">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="reciclar"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="freq" val="0.88"/>
        <feat att="domain" val="environment"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <SubcategorizationFrame id="scf_1">
      <feat att="scf-type" val="@np"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_2">
      <feat att="scf-type" val="@np@ppa"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="2"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="ppa"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_3">
      <feat att="scf-type" val="@cp-fin"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="cp"/>
        <feat att="type+cl_type" val="fin"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_4">
      <feat att="scf-type" val="@pp-a-inf"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="pp"/>
        <feat att="prep" val="a"/>
        <feat att="pp_object" val="cp"/>
        <feat att="pp_object+type" val="inf"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_5">
      <feat att="scf-type" val="@pp-a"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="pp"/>
        <feat att="prep" val="a"/>
        <feat att="pp_object" val="np"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_6">
      <feat att="scf-type" val="@cp-inf"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="cp"/>
        <feat att="type" val="inf"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
  </Lexicon>
</LexicalResource>
