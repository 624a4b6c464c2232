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
    <feat att="resourceName" val="Sample Italian verb frames in another tag set"/>
    <feat att="description" val="Made-up frames, to be read with tags.toml."/>
    <feat att="license" val="CC-BY-3.0"/>
    <feat att="email" val="lexica@example.org"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="size" val="1"/>
    <feat att="sizeUnit" val="entry"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="languageID" val="it"/>
    <feat att="languageName" val="Italian"/>
    <feat att="originalSource" val="made-up data"/>
    <feat att="domain" val="law"/>
    <LexicalEntry>
      <feat att="category" val="VER"/>
      <Lemma>
        <feat att="writtenForm" val="assumere"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="f1">
        <feat att="freq" val="0.66"/>
        <feat att="domain" val="law"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <SubcategorizationFrame id="f1">
      <SyntacticArgument>
        <feat att="function" val="SUBJECT"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="function" val="OBJECT"/>
        <feat att="realization" val="np"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
  </Lexicon>
</LexicalResource>
